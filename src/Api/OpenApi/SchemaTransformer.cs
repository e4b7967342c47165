using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace LoyaltyPoints.Api.OpenApi;

/// <summary>
/// Describes each type as a reply has it, where the generator cannot infer that: values with custom JSON converters,
/// and which fields are always there. <see cref="RequestSchemas"/> adapts the result for requests.
/// </summary>
internal sealed class SchemaTransformer : IOpenApiSchemaTransformer
{
    /// <summary>The generator's mark on a field that refers to a named schema, and may be null.</summary>
    private const string NullableReference = "x-is-nullable-property";

    /// <summary>Values such as points and amounts are described in place, so that clients get plain types.</summary>
    public static string? ReferenceId(JsonTypeInfo type) =>
        type.Kind == JsonTypeInfoKind.None ? null : OpenApiOptions.CreateDefaultSchemaReferenceId(type);

    /// <summary>An enum takes null only if it also lists it.</summary>
    public static void AllowNull(OpenApiSchema schema, bool isAllowed)
    {
        schema.Type = isAllowed ? schema.Type | JsonSchemaType.Null : schema.Type & ~JsonSchemaType.Null;
        schema.Enum?.Remove(null!);
        if (isAllowed)
        {
            schema.Enum?.Add(null!);
        }
    }

    public Task TransformAsync(
        OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancellationToken)
    {
        Describe(schema, context.JsonTypeInfo.Type, context.JsonPropertyInfo);
        return Task.CompletedTask;
    }

    private static void Describe(OpenApiSchema schema, Type declared, JsonPropertyInfo? field)
    {
        var shape = JsonFields.ShapeOf(declared);
        switch (shape.Kind)
        {
            case JsonTypeInfoKind.Object:
                DescribeObject(schema, shape, isNullableStruct: shape.Type != declared);
                break;
            case JsonTypeInfoKind.Enumerable when schema.Items is null:
                var items = new OpenApiSchema();
                Describe(items, shape.ElementType!, null);
                schema.Items = items;
                break;
            case JsonTypeInfoKind.None:
                DescribeValue(schema, shape.Type, field);
                break;
        }

        var mayBeNull = field is not null && MayBeNull(field, schema);
        AllowNull(schema, mayBeNull && shape.Kind != JsonTypeInfoKind.Object);
        if (!mayBeNull)
        {
            schema.Metadata?.Remove(NullableReference);
        }
    }

    /// <summary>
    /// A field that is left out is never null. But if it is a number, a flag, a time or an enum, it stays nullable:
    /// otherwise a client that is generated in C# would read its absence as zero.
    /// </summary>
    private static bool MayBeNull(JsonPropertyInfo field, OpenApiSchema schema) =>
        field.IsGetNullable && !field.MustBeGiven() && (field.IsAlwaysWritten()
            || schema.Format is not null || schema.Enum is not null || field.PropertyType == typeof(bool?));

    private static void DescribeObject(OpenApiSchema schema, JsonTypeInfo shape, bool isNullableStruct)
    {
        // A later release may add fields to any reply, and a client that is generated today has to take them.
        (schema.AdditionalPropertiesAllowed, schema.AdditionalProperties) = (true, null);
        schema.Required =
            shape.Properties.Where(field => field.IsAlwaysWritten()).Select(field => field.Name).ToHashSet();
        schema.AllOf = [.. shape.Properties.Where(field => field.Requirement() is { Or: [_, ..] }).Select(EitherOf)];

        // The generator does not visit the fields of a struct that may be null.
        foreach (var field in shape.Properties.Where(_ => isNullableStruct))
        {
            Describe((OpenApiSchema)schema.Properties![field.Name], field.PropertyType, field);
        }
    }

    /// <summary>Each choice also lists its field, since generators pass over a name that is only required.</summary>
    private static OpenApiSchema EitherOf(JsonPropertyInfo field) => new()
    {
        AnyOf =
        [
            .. from name in field.Requirement()!.Or.Select(JsonNamingPolicy.CamelCase.ConvertName).Prepend(field.Name)
               select new OpenApiSchema
               {
                   Required = new HashSet<string> { name },
                   Properties = new Dictionary<string, IOpenApiSchema> { [name] = new OpenApiSchema() },
               },
        ],
    };

    private static void DescribeValue(OpenApiSchema schema, Type type, JsonPropertyInfo? field)
    {
        if (type == typeof(Points))
        {
            (schema.Type, schema.Format) = (JsonSchemaType.Integer, "int64");
        }
        else if (type == typeof(DateTimeOffset))
        {
            (schema.Type, schema.Format) = (JsonSchemaType.String, "date-time");
        }
        else if (type == typeof(JsonElement) && field is not null)
        {
            (schema.Type, schema.AdditionalProperties) = (JsonSchemaType.Object, new OpenApiSchema());
        }
        else if (type.IsEnum)
        {
            schema.Type = JsonSchemaType.String;
            schema.Enum = [.. Enum.GetValues(type).Cast<Enum>().Select(value => (JsonNode)EnumNames.Of(value))];
        }
        else if (type.GetInterface(typeof(ITextValue<>).Name) is not null)
        {
            schema.Type = JsonSchemaType.String;
        }
        else if (type == typeof(decimal) && field?.PropertyType != typeof(decimal?))
        {
            // Totals of points can exceed a long, so they are decimals. Money is a decimal written as a string.
            var isText = field is not null && (field.NumberHandling is not null
                || field.DeclaringType.IsDefined(typeof(JsonNumberHandlingAttribute), false));
            (schema.Type, schema.Format, schema.Pattern) =
                (isText ? JsonSchemaType.String : JsonSchemaType.Number, isText ? null : "decimal", null);
        }
    }
}
