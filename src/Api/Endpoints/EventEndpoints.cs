using System.Text.Json;
using System.Text.Json.Serialization;
using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Messaging;
using LoyaltyPoints.Application.Notifications.Events;

namespace LoyaltyPoints.Api.Endpoints;

internal static class EventEndpoints
{
    private const string Example = """
        {"specversion":"1.0","id":"7f3a","source":"/tills/3","type":"loyalty.earn","subject":"ann",
         "data":{"amount":"42.50","reference":"order-1005"}}
        """;

    public static void MapEvents(this IEndpointRouteBuilder routes)
    {
        routes.MapPost("/v1/messages", ReceiveAsync)
            .RequireAuthorization(Policies.WriteOrTill)
            .Describe(
                "sendMessages", "Send an operation as a CloudEvent, structured or binary, or a JSON array of them")
            .CarriesOperations()
            .WithMetadata(new BodyDescription(typeof(OperationEvent), Example, "application/cloudevents+json"))
            .WithMetadata(
                new BodyDescription(typeof(OperationEvent[]), $"[{Example}]", "application/cloudevents-batch+json"))
            .Produces<BatchReply>();

        routes.MapGet("/v1/events", (ApiCall call) => call.SendAsync(new ReadFeed(call.Page())))
            .RequireAuthorization(Policies.Read)
            .Describe("readEvents", "Read the feed. Its 'next' is never null: poll with it", RefusalCode.CursorExpired)
            .Lists<FeedEvent>();
    }

    private static async Task ReceiveAsync(ApiCall call, MessageIntake intake)
    {
        var message = await call.ReadAsync(body => intake.OpenStructuredOrBinary(call.Http.Request, body.ToArray()));
        if (message.IsRefused)
        {
            await call.Http.Response.RefuseAsync(message.Refusal);
            return;
        }

        var outcome = await intake.HandleAsync(
            message.Value, new MessageSource(call.Actor, CurrentTenant.Id), call.Http.RequestAborted);
        await (outcome.IsAcked
            ? call.Http.Response.JsonAsync(200, new BatchReply([.. outcome.Parts.Select(ResultOf)]))
            : call.Http.Response.RefuseAsync(RefusalOf(outcome)));
    }

    private static BatchResult ResultOf(PartOutcome part) => BatchResult.Of(part.Receipt);

    /// <summary>
    /// An exception wins over a refusal, since its status tells the caller to send the message again.
    /// </summary>
    private static Refusal RefusalOf(IntakeOutcome outcome)
    {
        var failed = outcome.Parts.Index().Where(part => part.Item.Error is not null).ToList();
        if (failed.Find(part => part.Item.Error is not MessageRefusedException).Item?.Error is { } fault)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(fault);
        }

        var first = ((MessageRefusedException)failed[0].Item.Error!).Refusal;
        var indexes = string.Join(", ", failed.Select(part => part.Index));
        return outcome.WasSplit
            ? first with
            {
                Detail = $"All events were applied but those at {indexes}. The first of them: {first.Detail}",
                OperationIndex = failed[0].Index,
            }
            : first;
    }
}

/// <summary>An operation as a structured CloudEvent.</summary>
/// <param name="Id">With the source, it names the message: one that was handled before is passed over.</param>
/// <param name="Type">loyalty.OPERATION, such as loyalty.earn, or loyalty.order.</param>
/// <param name="Subject">The member. An order may name its own, or none.</param>
/// <param name="Data">The operation's body, with its reference.</param>
internal sealed record OperationEvent(
    [property: RequiredField] string Specversion,
    [property: RequiredField] string Id,
    [property: RequiredField] string Source,
    [property: RequiredField] string Type,
    string? Subject,
    [property: RequiredField] JsonElement Data)
{
    /// <summary>Any other attribute, such as <c>time</c>.</summary>
    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Others { get; set; }
}
