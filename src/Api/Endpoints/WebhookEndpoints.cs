using System.Globalization;
using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Notifications.Webhooks;
using LoyaltyPoints.Domain.Webhooks;
using static LoyaltyPoints.Domain.Common.RefusalCode;

namespace LoyaltyPoints.Api.Endpoints;

internal static class WebhookEndpoints
{
    public static void MapWebhooks(this IEndpointRouteBuilder routes)
    {
        routes.MapPut("/webhooks/{id}", (ApiCall call) =>
                call.SendAsync((PutWebhook command) => command with { Id = call.RouteId(), Actor = call.Actor }))
            .Needs(Access.Admin)
            .Describe("putWebhook", "Create or replace a webhook", LimitExceeded)
            .Takes<PutWebhook>("""{"url":"https://shop.example/hooks/loyalty","types":["loyalty.entry.*"]}""")
            .Produces<WebhookView>();

        routes.MapGet("/webhooks/{id}", (ApiCall call) => call.SendAsync(new GetWebhook(call.RouteId())))
            .Needs(Access.Admin)
            .Describe("getWebhook", "Read a webhook", WebhookNotFound)
            .Produces<WebhookView>();

        routes.MapDelete(
            "/webhooks/{id}", (ApiCall call) => call.SendAsync(new DeleteWebhook(call.RouteId(), call.Actor)))
            .Needs(Access.Admin)
            .Describe("deleteWebhook", "Remove a webhook", WebhookNotFound)
            .Produces(204);

        routes.MapGet("/webhooks", (ApiCall call) => call.SendAsync(new ListWebhooks(call.Page())))
            .Needs(Access.Admin)
            .Describe("listWebhooks", "List webhooks")
            .Lists<WebhookView>();

        routes.MapPost("/webhooks/{id}/rotate-secret", (ApiCall call) =>
                call.SendAsync(new RotateWebhookSecret(call.RouteId(), call.Actor)))
            .Needs(Access.Admin)
            .Describe("rotateWebhookSecret", "Make a new secret; the old one signs too for a day", WebhookNotFound)
            .Produces<WebhookView>();

        routes.MapGet("/webhooks/{id}/deliveries", (ApiCall call) =>
                call.SendAsync(
                    new ListDeliveries(call.RouteId(), call.QueryChoice<DeliveryStatus>("status"), call.Page())))
            .Needs(Access.Admin)
            .Describe("listDeliveries", "List a webhook's deliveries and their attempts", WebhookNotFound)
            .WithMetadata(new ParameterDescription("status", $"It {EnumNames.Rule<DeliveryStatus>()}."))
            .Lists<DeliveryView>();

        routes.MapPost("/webhooks/{id}/deliveries/{delivery}/replay", (ApiCall call) =>
                call.SendAsync(new ReplayDeliveries(call.RouteId(), DeliveryId(call), call.Actor)))
            .Needs(Access.Admin)
            .Describe("replayDelivery", "Send one delivery again", WebhookNotFound, DeliveryNotFound)
            .Produces<Replayed>();

        routes.MapPost(
            "/webhooks/{id}/replay",
            (ApiCall call) => call.SendAsync(new ReplayDeliveries(call.RouteId(), null, call.Actor)))
            .Needs(Access.Admin)
            .Describe("replayFailedDeliveries", "Send every failed delivery again", WebhookNotFound)
            .Produces<Replayed>();
    }

    private static long? DeliveryId(ApiCall call) => call.Parse<long>(
        "delivery",
        (string?)call.Http.Request.RouteValues["delivery"],
        text => long.TryParse(text, CultureInfo.InvariantCulture, out var id) ? id : null,
        "must be the id of a delivery");
}
