using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Application.Rewards.Stamps;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Api.Endpoints;

internal static class StampCardEndpoints
{
    public static void MapStampCards(this IEndpointRouteBuilder routes)
    {
        routes.MapPut("/v1/stamp-cards/{id}", (ApiCall call) =>
                call.SendAsync((StampCard card) => new PutStampCard(card with { Id = call.RouteId() }, call.Actor)))
            .RequireAuthorization(Policies.Admin)
            .Describe("putStampCard", "Begin or change a stamp card", RefusalCode.LimitExceeded)
            .Takes<StampCard>("""{"name":"Coffee card","stamps":9,"per":"item","skus":["COFFEE"],"reward":"coffee"}""")
            .Produces<StampCard>();

        routes.MapGet("/v1/stamp-cards/{id}", (ApiCall call) => call.SendAsync(new GetStampCard(call.RouteId())))
            .RequireAuthorization(Policies.Read)
            .Describe("getStampCard", "Read a stamp card", RefusalCode.StampCardNotFound)
            .Produces<StampCard>();

        routes.MapDelete("/v1/stamp-cards/{id}", (ApiCall call) =>
                call.SendAsync(new DeleteStampCard(call.RouteId(), call.Actor)))
            .RequireAuthorization(Policies.Admin)
            .Describe("deleteStampCard", "End a stamp card", RefusalCode.StampCardNotFound)
            .Produces(204);

        routes.MapGet("/v1/stamp-cards", (ApiCall call) => call.SendAsync(new ListStampCards(call.Page())))
            .RequireAuthorization(Policies.Read)
            .Describe("listStampCards", "List stamp cards")
            .Lists<StampCard>();

        routes.MapGet("/v1/members/{member}/stamp-cards", (ApiCall call) =>
                call.SendAsync(new ListMemberStampCards(call.Route<MemberId>("member"), call.Page())))
            .RequireAuthorization(Policies.ReadOrTill)
            .Describe("listMemberStampCards", "List where a member stands on each card", RefusalCode.MemberNotFound)
            .Lists<StampCardView>();

        routes.MapGet("/v1/members/{member}/stamps", (ApiCall call) =>
                call.SendAsync(new ListMemberStamps(call.Route<MemberId>("member"), call.Page())))
            .RequireAuthorization(Policies.Read)
            .Describe("listMemberStamps", "List the history of a member's stamps", RefusalCode.MemberNotFound)
            .Lists<StampEntryView>();

        routes.MapGet("/v1/reports/stamp-cards", (ApiCall call) => call.SendAsync(new GetStampReport()))
            .RequireAuthorization(Policies.Read)
            .Describe("getStampReport", "Report what is owed on stamp cards")
            .Produces<StampReport>();
    }
}
