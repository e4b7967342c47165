using System.Text.Json.Serialization.Metadata;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Orders;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace LoyaltyPoints.Api.OpenApi;

/// <summary>
/// Describes types as a request has them, which is looser than a reply: defaults may be left out, and an amount may be
/// a number. So a type that is also a reply, such as Reward, gets a second schema, such as RewardInput.
/// </summary>
internal sealed class RequestSchemas(OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
{
    private readonly HashSet<Type> replies = TypesOfReplies(context.ApplicationServices);

    private static OpenApiSchema Null => new() { Type = JsonSchemaType.Null };

    public Task<IOpenApiSchema> OfBodyAsync(Type type) => AdaptAsync(null, type, takesNull: false);

    private static HashSet<Type> TypesOfReplies(IServiceProvider services)
    {
        HashSet<Type> found = [];
        Visit(services.GetRequiredService<EndpointDataSource>().Endpoints
            .SelectMany(endpoint => endpoint.Metadata.OfType<IProducesResponseTypeMetadata>())
            .Where(reply => reply.ContentTypes.Contains("application/json"))
            .Select(reply => reply.Type));
        return found;

        void Visit(IEnumerable<Type?> types)
        {
            foreach (var shape in types.OfType<Type>().Select(JsonFields.ShapeOf).Where(next => found.Add(next.Type)))
            {
                Visit([shape.ElementType, .. shape.Properties.Select(field => field.PropertyType)]);
            }
        }
    }

    /// <param name="ofReply">The schema that a reply would have in its place.</param>
    private async Task<IOpenApiSchema> AdaptAsync(IOpenApiSchema? ofReply, Type type, bool takesNull)
    {
        var (schema, shape) = (ofReply as OpenApiSchema ?? new(), JsonFields.ShapeOf(type));
        if (shape.Kind == JsonTypeInfoKind.Object)
        {
            var name = replies.Contains(shape.Type) ? $"{shape.Type.Name}Input" : shape.Type.Name;
            var named = Add(name, await ObjectAsync(shape));
            return takesNull ? new OpenApiSchema { OneOf = [Null, named] } : named;
        }

        if (shape.Type == typeof(Money) || shape.Type == typeof(Multiplier))
        {
            // A generator that has no unions takes the first, and a string is exact.
            var text = new OpenApiSchema { Type = JsonSchemaType.String };
            var number = new OpenApiSchema { Type = JsonSchemaType.Number };
            return new OpenApiSchema
            {
                Description = schema.Description,
                OneOf = takesNull ? [text, number, Null] : [text, number],
            };
        }

        if (shape.Kind == JsonTypeInfoKind.Enumerable)
        {
            schema.Type = JsonSchemaType.Array;
            schema.Items = await AdaptAsync(schema.Items, shape.ElementType!, takesNull: false);
        }
        else if (shape.Kind == JsonTypeInfoKind.Dictionary)
        {
            schema.AdditionalProperties =
                await AdaptAsync(schema.AdditionalProperties, shape.ElementType!, takesNull: false);
        }

        SchemaTransformer.AllowNull(schema, takesNull);
        return schema;
    }

    /// <param name="required">Fields that are required here, although a route or a header can give them.</param>
    private async Task<OpenApiSchema> ObjectAsync(JsonTypeInfo shape, params string[] required)
    {
        var schema = await context.GetOrCreateSchemaAsync(shape.Type, null, cancellationToken);
        var fields = schema.Properties!;
        schema.Required =
            shape.Properties.Where(JsonFields.MustBeGiven).Select(field => field.Name).Concat(required).ToHashSet();
        foreach (var field in shape.Properties)
        {
            if (field.IsExtensionData)
            {
                schema.AdditionalProperties = new OpenApiSchema();
            }
            else if (field.AttributeProvider!.IsDefined(typeof(OperationListAttribute), false))
            {
                ((OpenApiSchema)fields[field.Name]).Items = await AnyOperationAsync();
            }
            else
            {
                var takesNull = field.IsSetNullable && !schema.Required.Contains(field.Name);
                fields[field.Name] = await AdaptAsync(fields[field.Name], field.PropertyType, takesNull);
            }
        }

        return schema;
    }

    /// <summary>It is "anyOf", because from "oneOf" a generator that has no unions would keep only the earn.</summary>
    private async Task<IOpenApiSchema> AnyOperationAsync()
    {
        List<IOpenApiSchema> choices = [];
        foreach (var (name, type) in OperationReader.Operations)
        {
            var operation = await ObjectAsync(JsonFields.ShapeOf(type), "operation", "member", "reference");
            operation.Properties!["member"] = new OpenApiSchema { Type = JsonSchemaType.String };
            AddChoice(name, type, operation);
        }

        var order = await ObjectAsync(JsonFields.ShapeOf(typeof(PutOrder)), "operation", "id");
        AddChoice(OrderRequestReader.Name, typeof(PutOrder), order);
        return Add("BatchOperation", new OpenApiSchema { AnyOf = choices });

        void AddChoice(string name, Type type, OpenApiSchema schema)
        {
            schema.Properties!["operation"] = new OpenApiSchema { Type = JsonSchemaType.String, Enum = [name] };
            choices.Add(Add($"{type.Name}InBatch", schema));
        }
    }

    private OpenApiSchemaReference Add(string name, OpenApiSchema schema)
    {
        context.Document!.AddComponent(name, schema);
        return new OpenApiSchemaReference(name, context.Document);
    }
}
