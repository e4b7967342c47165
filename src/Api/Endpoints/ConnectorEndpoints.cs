using System.Globalization;
using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Connectors;
using LoyaltyPoints.Application.Tenancy;
using MediatR;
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
        routes.MapPut("/connectors/{id}", (ApiCall call) => call.SendAsync((PutConnector command) =>
                command with { Id = call.RouteId(), Origin = Gate.OriginOf(call.Http), Actor = call.Actor }))
            .Needs(Access.Admin)
            .Describe("putConnector", "Create or replace a connector to a shop", LimitExceeded)
            .Takes<PutConnector>("""{"platform":"shopify","secret":"what-the-shop-signs-with"}""")
            .Produces<ConnectorView>();

        routes.MapGet("/connectors/{id}", (ApiCall call) => call.SendAsync(new GetConnector(call.RouteId())))
            .Needs(Access.Admin)
            .Describe("getConnector", "Read a connector, and how it is doing", ConnectorNotFound)
            .Produces<ConnectorView>();

        routes.MapDelete(
            "/connectors/{id}", (ApiCall call) => call.SendAsync(new DeleteConnector(call.RouteId(), call.Actor)))
            .Needs(Access.Admin)
            .Describe("deleteConnector", "Remove a connector", ConnectorNotFound)
            .Produces(204);

        routes.MapGet("/connectors", (ApiCall call) => call.SendAsync(new ListConnectors(call.Page())))
            .Needs(Access.Admin)
            .Describe("listConnectors", "List connectors")
            .Lists<ConnectorView>();

        routes.MapPost("/connectors/{id}/webhook", ReceiveAsync)
            .Describe("receiveDelivery", "Take a signed webhook from a shop", ConnectorNotFound)
            .WithMetadata(new BodyDescription(typeof(Stream), null))
            .Produces<DeliveryReceipt>();

        routes.MapPost("/connectors/{id}/test", (ApiCall call) => call.SendAsync(new TestConnector(call.RouteId())))
            .Needs(Access.Admin)
            .Describe("testConnector", "Try a connector's credentials", ConnectorNotFound, ConnectorLacksCredentials)
            .Produces<ConnectionTest>();

        routes.MapPost("/connectors/{id}/sync", SyncAsync)
            .Needs(Access.Admin)
            .Describe("syncConnector", "Start to fetch past orders", ConnectorNotFound, ConnectorLacksCredentials)
            .Takes<SyncConnector>("""{"since":"2026-01-01T00:00:00Z"}""")
            .Produces<ConnectorView>(202);

        routes.MapDelete("/connectors/{id}/sync", (ApiCall call) =>
                call.SendAsync(new CancelConnectorSync(call.RouteId(), call.Actor)))
            .Needs(Access.Admin)
            .Describe("cancelConnectorSync", "Stop fetching past orders", ConnectorNotFound)
            .Produces(204);

        routes.MapGet(
            "/connectors/{id}/log", (ApiCall call) => call.SendAsync(new ListConnectorLog(call.RouteId(), call.Page())))
            .Needs(Access.Admin)
            .Describe("listConnectorLog", "List what a shop sent that was not applied", ConnectorNotFound)
            .Lists<LogEntry>();

        routes.MapPost("/connectors/{id}/log/replay", (ApiCall call) =>
                call.SendAsync(new ReplayConnectorLog(call.RouteId(), EntryOf(call), call.Actor)))
            .Needs(Access.Admin)
            .Describe("replayConnectorLog", "Try entries of the log again", ConnectorNotFound, DeliveryNotFound)
            .WithMetadata(Entry)
            .Produces<LogReplay>();

        routes.MapDelete("/connectors/{id}/log", (ApiCall call) =>
                call.SendAsync(new DismissConnectorLog(call.RouteId(), EntryOf(call), call.Actor)))
            .Needs(Access.Admin)
            .Describe("dismissConnectorLog", "Remove entries from the log", ConnectorNotFound, DeliveryNotFound)
            .WithMetadata(Entry)
            .Produces(204);
    }

    private static long? EntryOf(ApiCall call)
    {
        call.RefuseOtherQueries([Entry.Name]);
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

    /// <summary>A shop can send no key. The host picks the tenant, as ever, and the signature does the rest.</summary>
    private static async Task ReceiveAsync(HttpContext http, TenantFinder tenants, ISender sender)
    {
        var tenant = await Gate.FindTenantAsync(http, tenants);
        var body = tenant.Refusal ?? await http.ReadBodyAsync<byte[]>(
            ReceiveDelivery.MaxBytes, Oversized, bytes => bytes.ToArray());
        if (body.IsRefused)
        {
            await http.Response.RefuseAsync(body.Refusal);
            return;
        }

        using var inTenant = CurrentTenant.Enter(tenant.Value.Id);
        var delivery = new ShopDelivery(name => http.Request.Headers[name], body.Value);
        var receipt = await sender.Send(new ReceiveDelivery(RouteSegments.Decode(http, "id") ?? "", delivery));
        await (receipt.IsRefused
            ? http.Response.RefuseAsync(receipt.Refusal)
            : http.Response.JsonAsync(200, receipt.Value));
    }
}
