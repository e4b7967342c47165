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

        if (metadata.OfType<BodyDescription>().SingleOrDefault() is { } body)
        {
            codes = codes.Append(TooLarge);
            var content = body.Example is null
                ? new() { [body.ContentType] = new() { Schema = Binary() } }
                : await ContentAsync(
                    context, body.ContentType, body.Type, JsonNode.Parse(body.Example), cancellationToken);
            operation.RequestBody = new OpenApiRequestBody { Required = true, Content = content };
        }

        foreach (var sameStatus in codes.GroupBy(Problem.StatusOf).OrderBy(same => same.Key))
        {
            var problem = Problem.Of(new Refusal(sameStatus.Last(), "A sentence that says what to change."));
            var example = JsonSerializer.SerializeToNode(problem, ApiJson.Options);
            operation.Responses![$"{sameStatus.Key}"] = new OpenApiResponse
            {
                Description = string.Join(", ", sameStatus.Select(code => $"`{EnumNames.Of(code)}`")),
                Content = await ContentAsync(context, Problem.ContentType, typeof(Problem), example, cancellationToken),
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

    private static async Task<Dictionary<string, OpenApiMediaType>> ContentAsync(
        OpenApiOperationTransformerContext context,
        string contentType,
        Type type,
        JsonNode? example,
        CancellationToken cancellationToken)
    {
        context.Document!.AddComponent(type.Name, await context.GetOrCreateSchemaAsync(type, null, cancellationToken));
        var schema = new OpenApiSchemaReference(type.Name, context.Document);
        return new() { [contentType] = new OpenApiMediaType { Schema = schema, Example = example } };
    }
}
