using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Members.Portal;
using static LoyaltyPoints.Domain.Common.RefusalCode;

namespace LoyaltyPoints.Api.Endpoints;

/// <summary>What a shopper's browser may call.</summary>
internal static class MeEndpoints
{
    private static readonly ParameterDescription Language = new(
        "language", "Such as de. It counts after the member's own choice, and before Accept-Language.");

    public static void MapMe(this RouteGroupBuilder routes)
    {
        routes.RequireCors(ShopCors.Policy).WithMetadata(Language);

        routes.MapGet("/v1/storefront", (ApiCall call) => call.SendAsync(new GetStorefront(call.Http.Client())))
            .AllowAnonymous()
            .Describe("getStorefront", "Read what any shopper may know of the program")
            .Produces<StorefrontView>();

        routes.MapGet("/v1/me", GetAsync)
            .RequireAuthorization(Policies.MemberToken)
            .Describe("getMe", "Read the member's own balance, tier, profile, rewards and vouchers")
            .Produces<OwnAccount>();

        routes.MapPut("/v1/me", PutAsync)
            .RequireAuthorization(Policies.MemberToken)
            .Describe("putMe", "Change the member's own profile")
            .Takes<UpdateOwnProfile>("""{"name":"Ann Lee","language":"de","marketing":true}""")
            .Produces<OwnAccount>();

        routes.MapGet("/v1/me/history", (ApiCall call) =>
                call.SendAsync(new GetOwnHistory(call.Session, call.Http.Client(), call.Page())))
            .RequireAuthorization(Policies.MemberToken)
            .Describe("getMyHistory", "List the member's own history, the latest first")
            .Lists<PortalEntry>();

        routes.MapGet("/v1/me/vouchers", (ApiCall call) =>
                call.SendAsync(new GetOwnVouchers(call.Session, call.Http.Client(), call.Page())))
            .RequireAuthorization(Policies.MemberToken)
            .Describe("listMyVouchers", "List the member's own vouchers, the newest first")
            .Lists<VoucherView>();

        routes.MapGet("/v1/me/stamps", (ApiCall call) =>
                call.SendAsync(new GetOwnStamps(call.Session, call.Http.Client(), call.Page())))
            .RequireAuthorization(Policies.MemberToken)
            .Describe("listMyStamps", "List the history of the member's own stamps, the latest first")
            .Lists<OwnStampEntry>();

        routes.MapPost("/v1/me/redeem", RedeemAsync)
            .RequireAuthorization(Policies.MemberToken)
            .Describe(
                "redeemMyReward", "Spend the member's own points on a voucher",
                InsufficientPoints, RewardNotFound, RewardUnavailable, ReferenceConflict, MemberBlocked)
            .Takes<RedeemOwnReward>("""{"reward":"five-off","reference":"click-1"}""")
            .Produces<Receipt>(201)
            .Produces<Receipt>(200);
    }

    private static Task GetAsync(ApiCall call) => call.SendAsync(new GetOwnAccount(call.Session, call.Http.Client()));

    private static async Task PutAsync(ApiCall call, RequestReader reader)
    {
        var language = call.Http.Client().Languages.Select(LanguageTag.Parse).FirstOrDefault();
        var command = await call.ReadAsync(json => UpdateOwnProfile.Read(reader, json));
        await call.AnswerAsync(
            command.Map(update => update with { Session = call.Session, PageLanguage = language }),
            (Unit _) => GetAsync(call));
    }

    private static async Task RedeemAsync(ApiCall call, RequestReader reader)
    {
        var command = await call.ReadAsync(json => reader.Read(
            json, (RedeemOwnReward body) => body with { Session = call.Session, Client = call.Http.Client() }));
        await call.AnswerAsync(
            command, (Receipt receipt) => call.Http.Response.JsonAsync(OperationEndpoints.StatusOf(receipt), receipt));
    }
}
