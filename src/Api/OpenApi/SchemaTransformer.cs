using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace LoyaltyPoints.Api.OpenApi;

/// <summary>Describes the types with custom JSON converters, whose shape the generator cannot infer.</summary>
internal sealed class SchemaTransformer : IOpenApiSchemaTransformer
{
    /// <summary>Values such as points and amounts are described in place, so that clients get plain types.</summary>
    public static string? ReferenceId(JsonTypeInfo type) =>
        type.Kind == JsonTypeInfoKind.None ? null : OpenApiOptions.CreateDefaultSchemaReferenceId(type);

    public Task TransformAsync(
        OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancellationToken)
    {
        Describe(schema, context.JsonTypeInfo.Type);

        // The generator does not visit the fields of a struct that may be null.
        if (Nullable.GetUnderlyingType(context.JsonTypeInfo.Type) is { } inner && schema.Properties is { } fields)
        {
            foreach (var field in context.JsonTypeInfo.Options.GetTypeInfo(inner).Properties)
            {
                if (fields.TryGetValue(field.Name, out var found) && found is OpenApiSchema described)
                {
                    Describe(described, field.PropertyType);
                }
            }
        }

        // A later release may add fields to any reply, and a client that is generated today has to take them.
        if (context.JsonTypeInfo.Kind == JsonTypeInfoKind.Object)
        {
            (schema.AdditionalPropertiesAllowed, schema.AdditionalProperties) = (true, null);
        }

        if (context.JsonTypeInfo is { Kind: JsonTypeInfoKind.Enumerable, ElementType: { } element }
            && schema.Items is null)
        {
            var items = new OpenApiSchema();
            Describe(items, element);
            schema.Items = items;
        }

        // Totals of points can exceed a long, so they are decimals. Money is a decimal written as a string.
        if (context.JsonTypeInfo.Type == typeof(decimal))
        {
            var isText = context.JsonPropertyInfo is { } property
                && (property.NumberHandling is not null
                    || property.DeclaringType.IsDefined(typeof(JsonNumberHandlingAttribute), false));
            (schema.Type, schema.Format, schema.Pattern) =
                (isText ? JsonSchemaType.String : JsonSchemaType.Number, isText ? null : "decimal", null);
        }

        return Task.CompletedTask;
    }

    private static void Describe(OpenApiSchema schema, Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var orNull = type == declared ? 0 : JsonSchemaType.Null;
        if (type == typeof(Points))
        {
            (schema.Type, schema.Format) = (JsonSchemaType.Integer | orNull, "int64");
        }
        else if (type == typeof(DateTimeOffset))
        {
            (schema.Type, schema.Format) = (JsonSchemaType.String | orNull, "date-time");
        }
        else if (type == typeof(JsonElement))
        {
            schema.Type = JsonSchemaType.Object | orNull;
        }
        else if (type.IsEnum)
        {
            schema.Type = JsonSchemaType.String | orNull;
            schema.Enum = [.. Enum.GetValues(type).Cast<Enum>().Select(value => (JsonNode)EnumNames.Of(value))];
        }
        else if (type.GetInterface(typeof(ITextValue<>).Name) is not null)
        {
            schema.Type = JsonSchemaType.String | orNull;
        }
    }
}
