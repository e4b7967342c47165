using System.Globalization;
using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Notifications.Webhooks;
using LoyaltyPoints.Domain.Webhooks;
using static LoyaltyPoints.Domain.Common.RefusalCode;

namespace LoyaltyPoints.Api.Endpoints;

internal static class WebhookEndpoints
{
    public static void MapWebhooks(this RouteGroupBuilder routes)
    {
        routes.RequireAuthorization(Policies.Admin);

        routes.MapPut("/v1/webhooks/{id}", (ApiCall call) =>
                call.SendAsync((PutWebhook command) => command with { Id = call.RouteId(), Actor = call.Actor }))
            .Describe("putWebhook", "Create or replace a webhook", LimitExceeded)
            .Takes<PutWebhook>("""{"url":"https://shop.example/hooks/loyalty","types":["loyalty.entry.*"]}""")
            .Produces<WebhookView>();

        routes.MapGet("/v1/webhooks/{id}", (ApiCall call) => call.SendAsync(new GetWebhook(call.RouteId())))
            .Describe("getWebhook", "Read a webhook", WebhookNotFound)
            .Produces<WebhookView>();

        routes.MapDelete("/v1/webhooks/{id}", (ApiCall call) =>
                call.SendAsync(new DeleteWebhook(call.RouteId(), call.Actor)))
            .Describe("deleteWebhook", "Remove a webhook", WebhookNotFound)
            .Produces(204);

        routes.MapGet("/v1/webhooks", (ApiCall call) => call.SendAsync(new ListWebhooks(call.Page())))
            .Describe("listWebhooks", "List webhooks")
            .Lists<WebhookView>();

        routes.MapPost("/v1/webhooks/{id}/rotate-secret", (ApiCall call) =>
                call.SendAsync(new RotateWebhookSecret(call.RouteId(), call.Actor)))
            .Describe("rotateWebhookSecret", "Make a new secret; the old one signs too for a day", WebhookNotFound)
            .Produces<WebhookView>();

        routes.MapGet("/v1/webhooks/{id}/deliveries", (ApiCall call) =>
                call.SendAsync(
                    new ListDeliveries(call.RouteId(), call.QueryChoice<DeliveryStatus>("status"), call.Page())))
            .Describe("listDeliveries", "List a webhook's deliveries and their attempts", WebhookNotFound)
            .WithMetadata(new ParameterDescription("status", $"It {EnumNames.Rule<DeliveryStatus>()}."))
            .Lists<DeliveryView>();

        routes.MapPost("/v1/webhooks/{id}/deliveries/{delivery}/replay", (ApiCall call) =>
                call.SendAsync(new ReplayDeliveries(call.RouteId(), DeliveryId(call), call.Actor)))
            .Describe("replayDelivery", "Send one delivery again", WebhookNotFound, DeliveryNotFound)
            .Produces<Replayed>();

        routes.MapPost("/v1/webhooks/{id}/replay", (ApiCall call) =>
                call.SendAsync(new ReplayDeliveries(call.RouteId(), null, call.Actor)))
            .Describe("replayFailedDeliveries", "Send every failed delivery again", WebhookNotFound)
            .Produces<Replayed>();
    }

    private static long? DeliveryId(ApiCall call) => call.Parse<long>(
        "delivery",
        (string?)call.Http.Request.RouteValues["delivery"],
        text => long.TryParse(text, CultureInfo.InvariantCulture, out var id) ? id : null,
        "must be the id of a delivery");
}
