using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Orders;
using static LoyaltyPoints.Domain.Common.RefusalCode;

namespace LoyaltyPoints.Api.Endpoints;

internal static class OrderEndpoints
{
    private const string Example = """
        {"member":"ann","status":"paid",
         "lines":[{"sku":"TEA-1","categories":["tea"],"quantity":2,"amount":"24.00"},{"kind":"tax","amount":"2.90"}]}
        """;

    public static void MapOrders(this IEndpointRouteBuilder routes)
    {
        routes.MapPut("/v1/orders/{id}", PutAsync)
            .RequireAuthorization(Policies.WriteOrTill)
            .Describe("putOrder", "Send an order as it now stands", CurrencyMismatch, LimitExceeded, ReferenceConflict)
            .Takes<PutOrder>(Example)
            .Produces<OrderReceipt>();

        routes.MapGet("/v1/orders/{id}", (ApiCall call) =>
                call.SendAsync(new GetOrder(call.Route<Reference>("id"), call.ReadsAsTill)))
            .RequireAuthorization(Policies.ReadOrTill)
            .Describe("getOrder", "Read an order and its points", OrderNotFound)
            .Produces<OrderView>();

        routes.MapGet("/v1/members/{member}/orders", (ApiCall call) =>
                call.SendAsync(new ListOrders(call.Route<MemberId>("member"), call.Page(), call.ReadsAsTill)))
            .RequireAuthorization(Policies.ReadOrTill)
            .Describe("listOrders", "List a member's orders", MemberNotFound)
            .Lists<OrderView>();
    }

    private static async Task PutAsync(ApiCall call, OrderRequestReader reader)
    {
        var id = call.Route<Reference>("id");
        var command = await call.ReadAsync(json => reader.Read(id, json, call.Actor));
        await call.AnswerAsync(command, (OrderReceipt receipt) => call.Http.Response.JsonAsync(200, receipt));
    }
}
