using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Rewards;

namespace LoyaltyPoints.Api.Endpoints;

internal static class VoucherEndpoints
{
    public static void MapVouchers(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/vouchers/{code}", (ApiCall call, string code) => call.SendAsync(new GetVoucher(code)))
            .Needs(Access.ReadOrTill)
            .Describe("getVoucher", "Check a voucher", RefusalCode.VoucherNotFound)
            .Produces<VoucherView>();

        routes.MapPost("/vouchers/{code}/use", (ApiCall call, string code) =>
                call.SendAsync((UseVoucher use) => use with { Code = code, Actor = call.Actor }))
            .Needs(Access.WriteOrTill)
            .Describe(
                "useVoucher",
                "Use a voucher for a sale",
                RefusalCode.VoucherNotFound, RefusalCode.VoucherUsed, RefusalCode.VoucherClosed)
            .Takes<UseVoucher>("""{"reference":"sale-1"}""")
            .Produces<VoucherView>();

        routes.MapGet(
            "/members/{member}/vouchers",
            (ApiCall call) => call.SendAsync(
                    new ListVouchers(call.Route<MemberId>("member"), call.Page(), call.ReadsAsTill)))
            .Needs(Access.ReadOrTill)
            .Describe("listVouchers", "List a member's vouchers", RefusalCode.MemberNotFound)
            .Lists<VoucherView>();
    }
}
