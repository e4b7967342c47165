using System.Globalization;
using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Connectors;
using Microsoft.OpenApi;
using static LoyaltyPoints.Domain.Common.RefusalCode;

namespace LoyaltyPoints.Api.Endpoints;

internal static class ConnectorEndpoints
{
    private static readonly ParameterDescription Entry =
        new("entry", "The id of one entry. By default all.", JsonSchemaType.Integer, "int64");

    private static readonly Refusal Oversized =
        new(TooLarge, $"A shop's webhook may have at most {ReceiveDelivery.MaxBytes} bytes.");

    public static void MapConnectors(this IEndpointRouteBuilder routes)
    {
        routes.MapPut("/v1/connectors/{id}", (ApiCall call) => call.SendAsync((PutConnector command) =>
                command with { Id = call.RouteId(), Origin = call.Http.Origin(), Actor = call.Actor }))
            .RequireAuthorization(Policies.Admin)
            .Describe("putConnector", "Create or replace a connector to a shop", LimitExceeded)
            .Takes<PutConnector>("""{"platform":"shopify","secret":"what-the-shop-signs-with"}""")
            .Produces<ConnectorView>();

        routes.MapGet("/v1/connectors/{id}", (ApiCall call) => call.SendAsync(new GetConnector(call.RouteId())))
            .RequireAuthorization(Policies.Admin)
            .Describe("getConnector", "Read a connector, and how it is doing", ConnectorNotFound)
            .Produces<ConnectorView>();

        routes.MapDelete("/v1/connectors/{id}", (ApiCall call) =>
                call.SendAsync(new DeleteConnector(call.RouteId(), call.Actor)))
            .RequireAuthorization(Policies.Admin)
            .Describe("deleteConnector", "Remove a connector", ConnectorNotFound)
            .Produces(204);

        routes.MapGet("/v1/connectors", (ApiCall call) => call.SendAsync(new ListConnectors(call.Page())))
            .RequireAuthorization(Policies.Admin)
            .Describe("listConnectors", "List connectors")
            .Lists<ConnectorView>();

        routes.MapPost("/v1/connectors/{id}/webhook", ReceiveAsync)
            .Describe("receiveDelivery", "Take a signed webhook from a shop", ConnectorNotFound)
            .WithMetadata(new BodyDescription(typeof(Stream), null))
            .Produces<DeliveryReceipt>();

        routes.MapPost("/v1/connectors/{id}/test", (ApiCall call) => call.SendAsync(new TestConnector(call.RouteId())))
            .RequireAuthorization(Policies.Admin)
            .Describe("testConnector", "Try a connector's credentials", ConnectorNotFound, ConnectorLacksCredentials)
            .Produces<ConnectionTest>();

        routes.MapPost("/v1/connectors/{id}/sync", SyncAsync)
            .RequireAuthorization(Policies.Admin)
            .Describe("syncConnector", "Start to fetch past orders", ConnectorNotFound, ConnectorLacksCredentials)
            .Takes<SyncConnector>("""{"since":"2026-01-01T00:00:00Z"}""")
            .Produces<ConnectorView>(202);

        routes.MapDelete("/v1/connectors/{id}/sync", (ApiCall call) =>
                call.SendAsync(new CancelConnectorSync(call.RouteId(), call.Actor)))
            .RequireAuthorization(Policies.Admin)
            .Describe("cancelConnectorSync", "Stop fetching past orders", ConnectorNotFound)
            .Produces(204);

        routes.MapGet("/v1/connectors/{id}/log", (ApiCall call) =>
                call.SendAsync(new ListConnectorLog(call.RouteId(), call.Page())))
            .RequireAuthorization(Policies.Admin)
            .Describe("listConnectorLog", "List what a shop sent that was not applied", ConnectorNotFound)
            .Lists<LogEntry>();

        routes.MapPost("/v1/connectors/{id}/log/replay", (ApiCall call) =>
                call.SendAsync(new ReplayConnectorLog(call.RouteId(), EntryOf(call), call.Actor)))
            .RequireAuthorization(Policies.Admin)
            .Describe("replayConnectorLog", "Try entries of the log again", ConnectorNotFound, DeliveryNotFound)
            .WithMetadata(Entry)
            .Produces<LogReplay>();

        routes.MapDelete("/v1/connectors/{id}/log", (ApiCall call) =>
                call.SendAsync(new DismissConnectorLog(call.RouteId(), EntryOf(call), call.Actor)))
            .RequireAuthorization(Policies.Admin)
            .Describe("dismissConnectorLog", "Remove entries from the log", ConnectorNotFound, DeliveryNotFound)
            .WithMetadata(Entry)
            .Produces(204);
    }

    private static long? EntryOf(ApiCall call)
    {
        call.RefuseUnknownQueries([Entry.Name]);
        return call.Parse<long>(
            Entry.Name,
            call.QueryText(Entry.Name),
            text => long.TryParse(text, CultureInfo.InvariantCulture, out var id) ? id : null,
            "must be the id of an entry of the log");
    }

    private static async Task SyncAsync(ApiCall call)
    {
        var read = await call.ReadAsync(json => call.Service<RequestReader>().Read(
            json.IsEmpty ? "{}"u8 : json,
            (SyncConnector command) => command with { Id = call.RouteId(), Actor = call.Actor }));
        await call.AnswerAsync(read, (ConnectorView view) => call.Http.Response.JsonAsync(202, view));
    }

    /// <summary>Needs no key, since a shop cannot send one. The handler checks the delivery's signature.</summary>
    private static async Task ReceiveAsync(HttpContext http, ISender sender)
    {
        var body = await http.ReadBodyAsync<byte[]>(ReceiveDelivery.MaxBytes, Oversized, bytes => bytes.ToArray());
        var receipt = body.Refusal ?? await sender.Send(new ReceiveDelivery(
            RouteSegments.Decode(http, "id") ?? "", new ShopDelivery(name => http.Request.Headers[name], body.Value)));
        await http.Response.ReplyAsync(receipt);
    }
}
