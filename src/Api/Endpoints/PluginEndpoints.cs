using System.Globalization;
using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Connectors.Plugin;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Members.Portal;
using static LoyaltyPoints.Domain.Common.RefusalCode;

namespace LoyaltyPoints.Api.Endpoints;

/// <summary>What the WooCommerce plugin calls, from the shop's server.</summary>
internal static class PluginEndpoints
{
    public static void MapPlugin(this RouteGroupBuilder routes)
    {
        routes.MapPost("/v1/plugin-connections", (ApiCall call) =>
                call.SendAsync((ConnectPlugin body) => body with { Origin = call.Http.Origin() }, 201))
            .Describe("connectPlugin", "Trade a connection code for a plugin's key", LimitExceeded)
            .Takes<ConnectPlugin>(
                """{"code":"THE-CODE","url":"https://shop.example","credentials":{"key":"ck_1","secret":"cs_1"}}""")
            .Produces<PluginConnection>(201);

        routes.MapGroup("").RequireAuthorization(Policies.Plugin).MapConnected();
    }

    private static void MapConnected(this RouteGroupBuilder routes)
    {
        routes.MapDelete("/v1/connectors/{id}/plugin", (ApiCall call) =>
                call.SendAsync(new DisconnectPlugin(call.RouteId())))
            .Describe("disconnectPlugin", "Drop the plugin's key and the shop's credentials")
            .Produces(204);

        routes.MapPost("/v1/connectors/{id}/plugin/quote", (ApiCall call) => call.SendAsync((QuoteCart body) =>
                body with { Connector = call.RouteId(), Client = call.Http.Client() }))
            .Describe("quoteCart", "See what to show beside a product, a cart or an order", CurrencyMismatch)
            .Takes<QuoteCart>("""{"order":{"id":"cart","line_items":[{"product_id":9,"total":"12.00"}]}}""")
            .Produces<CartQuote>();

        routes.MapPost("/v1/connectors/{id}/plugin/customers/{customer}/token", (ApiCall call) =>
                call.IssueTokenAsync(new VouchForMember(AliasOf(call))))
            .Describe("createCustomerToken", "Make the token of a customer's member", MemberNotFound, ProofRequired)
            .Produces<IssuedToken>();

        routes.MapPost("/v1/connectors/{id}/plugin/customers/{customer}/proof", (ApiCall call) =>
                call.SendAsync((AskForProof body) => body with { Customer = AliasOf(call) }))
            .Describe("askForCustomerProof", "Mail a link by which the customer proves an address", ProofRequired)
            .Takes<AskForProof>("""{"url":"https://shop.example/my-account"}""")
            .Produces(204);

        routes.MapPost("/v1/connectors/{id}/plugin/customers/{customer}/proof/confirm", (ApiCall call) =>
                call.SendAsync((ConfirmProof body) => body with { Customer = AliasOf(call), Actor = call.Actor }))
            .Describe("confirmCustomerProof", "Tell that the customer has opened that link", ProofRequired)
            .Takes<ConfirmProof>("""{"token":"THE-LINKS-PARAMETER"}""")
            .Produces(204);

        routes.MapPost("/v1/connectors/{id}/plugin/customers/{customer}/redeem", (ApiCall call) => call.SendAsync(
                (RedeemInCart body) =>
                    body with { Connector = call.RouteId(), Customer = CustomerOf(call), Actor = call.Actor }))
            .Describe(
                "redeemInCart", "Spend a customer's points on a coupon for their cart", MemberNotFound, ProofRequired,
                InsufficientPoints, RewardNotFound, RewardUnavailable, ReferenceConflict, MemberBlocked, VoucherClosed)
            .Takes<RedeemInCart>("""{"reward":"five-off","reference":"click-1","subtotal":"30","currency":"USD"}""")
            .Produces<CartCoupon>();

        routes.MapPost("/v1/connectors/{id}/plugin/reviews", (ApiCall call) =>
                call.SendAsync((ReportReview body) => body with { Connector = call.RouteId(), Actor = call.Actor }))
            .Describe(
                "reportReview", "Give the action for an approved review of a product that was bought", MemberNotFound,
                ActionLimitReached, LimitExceeded, MemberBlocked)
            .Takes<ReportReview>("""{"product":9,"customer":1,"email":"ann@example.com"}""")
            .Produces<ReviewReceipt>();

        routes.MapPost("/v1/connectors/{id}/plugin/vouchers/{code}/cancel", (ApiCall call, string code) =>
                call.SendAsync(new CancelInCart(call.RouteId(), code, call.Actor)))
            .Describe("cancelInCart", "Give back the points of a coupon that no longer works", VoucherNotFound)
            .Produces<VoucherView>();
    }

    private static MemberId AliasOf(ApiCall call) => PluginCustomer.AliasOf(call.RouteId(), CustomerOf(call));

    private static long CustomerOf(ApiCall call) => call.Parse<long>(
        "customer",
        RouteSegments.Decode(call.Http, "customer") ?? "",
        text => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var id) ? id : null,
        "must be the shop's number for a customer") ?? 0;
}
