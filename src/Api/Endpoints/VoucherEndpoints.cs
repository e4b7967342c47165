using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Rewards;
using static LoyaltyPoints.Domain.Common.RefusalCode;

namespace LoyaltyPoints.Api.Endpoints;

internal static class VoucherEndpoints
{
    public static void MapVouchers(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/v1/vouchers/{code}", (ApiCall call, string code) => call.SendAsync(new GetVoucher(code)))
            .RequireAuthorization(Policies.ReadOrTill)
            .Describe("getVoucher", "Check a voucher", VoucherNotFound)
            .Produces<VoucherView>();

        routes.MapPost("/v1/vouchers/{code}/use", (ApiCall call, string code) =>
                call.SendAsync((UseVoucher use) => use with { Code = code, Actor = call.Actor }))
            .RequireAuthorization(Policies.WriteOrTill)
            .Describe("useVoucher", "Use a voucher for a sale", VoucherNotFound, VoucherUsed, VoucherClosed)
            .Takes<UseVoucher>("""{"reference":"sale-1"}""")
            .Produces<VoucherView>();

        routes.MapGet("/v1/members/{member}/vouchers", (ApiCall call) =>
                call.SendAsync(new ListVouchers(call.Route<MemberId>("member"), call.Page(), call.ReadsAsTill)))
            .RequireAuthorization(Policies.ReadOrTill)
            .Describe("listVouchers", "List a member's vouchers", MemberNotFound)
            .Lists<VoucherView>();
    }
}
