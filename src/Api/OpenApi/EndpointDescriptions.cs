using Microsoft.OpenApi;

namespace LoyaltyPoints.Api.OpenApi;

/// <summary>
/// Metadata for the OpenAPI document. Endpoints read their own parameters and bodies, to report every problem at
/// once, so the framework cannot infer them.
/// </summary>
internal static class EndpointDescriptions
{
    /// <param name="codes">The refusals that it can give besides those of every route.</param>
    public static RouteHandlerBuilder Describe(
        this RouteHandlerBuilder endpoint, string id, string summary, params RefusalCode[] codes) =>
        endpoint.WithName(id).WithSummary(summary).WithMetadata(new RefusalsDescription(codes));

    public static RouteHandlerBuilder Takes<TBody>(this RouteHandlerBuilder endpoint, string example) =>
        endpoint.WithMetadata(new BodyDescription(typeof(TBody), example));

    /// <summary>Adds the refusals of every single operation, for an endpoint that takes any of them.</summary>
    public static RouteHandlerBuilder CarriesOperations(this RouteHandlerBuilder endpoint) =>
        endpoint.WithMetadata(new OperationCarrier());

    public static RouteHandlerBuilder Lists<TItem>(this RouteHandlerBuilder endpoint) =>
        endpoint.WithMetadata(Parameters.After, Parameters.Limit).Produces<Page<TItem>>();
}

internal sealed record RefusalsDescription(IReadOnlyList<RefusalCode> Codes);

internal sealed record OperationCarrier;

/// <summary>Marks a list of raw JSON whose items are each an operation or an order.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OperationListAttribute : Attribute;

internal sealed record BodyDescription(Type Type, string? Example, string ContentType = "application/json");

internal sealed record ParameterDescription(
    string Name,
    string Description,
    JsonSchemaType Type = JsonSchemaType.String,
    string? Format = null,
    ParameterLocation In = ParameterLocation.Query);

internal static class Parameters
{
    public static readonly ParameterDescription After = new("after", "The 'next' of the previous page.");

    public static readonly ParameterDescription Limit = new(
        "limit",
        $"From 1 to {PageRequest.MaxLimit}; by default {PageRequest.DefaultLimit}.",
        JsonSchemaType.Integer,
        "int32");

    public static readonly ParameterDescription At = new(
        "at", "Count what had occurred up to and including this instant.", Format: "date-time");

    public static readonly ParameterDescription Format = new("format", "csv or jsonl, for a file of one flat table.");

    public static readonly ParameterDescription IdempotencyKey = new(
        "Idempotency-Key", "The reference, if the body has none.", In: ParameterLocation.Header);
}
