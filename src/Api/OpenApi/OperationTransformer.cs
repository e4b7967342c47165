using System.Text.Json;
using System.Text.Json.Nodes;
using LoyaltyPoints.Application.Accounts.Operations;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.OpenApi;
using static LoyaltyPoints.Domain.Common.RefusalCode;

namespace LoyaltyPoints.Api.OpenApi;

/// <summary>Adds each endpoint's parameters, body, example and errors to the document.</summary>
internal sealed class OperationTransformer : IOpenApiOperationTransformer
{
    private static readonly RefusalCode[] OnEveryRoute =
        [InvalidRequest, Unauthenticated, Forbidden, TenantNotFound, RateLimited, Unavailable];

    public async Task TransformAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
    {
        var metadata = context.Description.ActionDescriptor.EndpointMetadata;
        var route = RoutePatternFactory.Parse(context.Description.RelativePath!).Parameters.Select(part =>
            new ParameterDescription(part.Name, $"The {part.Name}, percent-encoded.", In: ParameterLocation.Path));
        var policy = metadata.OfType<IAuthorizeData>().SingleOrDefault()?.Policy;
        var needed = policy switch
        {
            null => "no key",
            Policies.MemberToken => "a member's token in place of a key",
            _ => Policies.Table[policy].Requirements.OfType<CallerRequirement>().Single().Needed,
        };
        operation.Description = $"Needs {needed}.";
        operation.Security = policy is null ? [] : operation.Security;
        operation.Parameters = [.. route.Concat(metadata.OfType<ParameterDescription>()).Select(Parameter)];

        var codes = OnEveryRoute.Concat(metadata.OfType<RefusalsDescription>().Single().Codes);
        if (metadata.OfType<OperationCarrier>().Any())
        {
            codes = codes.Union(RefusalsOfOperations(context.ApplicationServices));
        }

        Dictionary<string, OpenApiMediaType> content = [];
        foreach (var body in metadata.OfType<BodyDescription>())
        {
            content[body.ContentType] = body.Example is null ? new() { Schema = Binary() } : new()
            {
                Schema = await new RequestSchemas(context, cancellationToken).OfBodyAsync(body.Type),
                Example = JsonNode.Parse(body.Example),
            };
        }

        if (content.Count > 0)
        {
            codes = codes.Append(TooLarge);
            operation.RequestBody = new OpenApiRequestBody { Required = true, Content = content };
        }

        var problemSchema = await context.GetOrCreateSchemaAsync(typeof(Problem), null, cancellationToken);
        context.Document!.AddComponent(nameof(Problem), problemSchema);
        foreach (var sameStatus in codes.GroupBy(Problem.StatusOf).OrderBy(same => same.Key))
        {
            var problem = Problem.Of(new Refusal(sameStatus.Last(), "A sentence that says what to change."));
            var media = new OpenApiMediaType
            {
                Schema = new OpenApiSchemaReference(nameof(Problem), context.Document),
                Example = JsonSerializer.SerializeToNode(problem, ApiJson.Options),
            };
            operation.Responses![$"{sameStatus.Key}"] = new OpenApiResponse
            {
                Description = string.Join(", ", sameStatus.Select(code => $"`{EnumNames.Of(code)}`")),
                Content = new Dictionary<string, OpenApiMediaType> { [Problem.ContentType] = media },
            };
        }

        if (operation.Responses!.ContainsKey("201") && operation.Responses.TryGetValue("200", out var repeat))
        {
            repeat.Description = "The same request was applied before: its entry, and today's balance.";
        }
    }

    private static IEnumerable<RefusalCode> RefusalsOfOperations(IServiceProvider services) =>
        from endpoint in services.GetRequiredService<EndpointDataSource>().Endpoints
        where endpoint.Metadata.GetMetadata<BodyDescription>()?.Type.IsSubclassOf(typeof(OperationCommand)) == true
        from code in endpoint.Metadata.GetRequiredMetadata<RefusalsDescription>().Codes
        select code;

    private static OpenApiSchema Binary() => new() { Type = JsonSchemaType.String, Format = "binary" };

    private static OpenApiParameter Parameter(ParameterDescription parameter) => new()
    {
        Name = parameter.Name,
        In = parameter.In,
        Description = parameter.Description,
        Required = parameter.In == ParameterLocation.Path,
        Schema = new OpenApiSchema
        {
            Type = parameter.Type,
            Format = parameter.Format,
            Items = parameter.Type == JsonSchemaType.Array ? new OpenApiSchema { Type = JsonSchemaType.String } : null,
        },
    };
}
