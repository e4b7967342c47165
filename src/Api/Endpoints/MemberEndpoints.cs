using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Api.Endpoints;

internal static class MemberEndpoints
{
    public static void MapMembers(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/members", (ApiCall call) => call.SendAsync(new ListMembers(call.Page())))
            .Needs(Access.Read)
            .Describe("listMembers", "List members")
            .Lists<MemberSummary>();

        routes.MapGet("/members/{member}", (ApiCall call) => call.QueryTime("at") is { } at
                ? call.SendAsync(new GetMemberAt(call.Route<MemberId>("member"), at))
                : call.SendAsync(new GetMember(call.Route<MemberId>("member"))))
            .Needs(Access.ReadOrTill)
            .Describe("getMember", "Read a member's balance, tier and coming expiry", RefusalCode.MemberNotFound)
            .WithMetadata(Parameters.At)
            .Produces<MemberView>();

        routes.MapGet(
            "/members/{member}/ledger",
            (ApiCall call) => call.SendAsync(new GetLedger(call.Route<MemberId>("member"), call.Page())))
            .Needs(Access.Read)
            .Describe("getLedger", "List a member's entries, each with its explanation", RefusalCode.MemberNotFound)
            .Lists<EntryView>();

        routes.MapDelete(
            "/members/{member}",
            (ApiCall call) => call.SendAsync(new EraseMember(call.Route<MemberId>("member"), call.Actor)))
            .Needs(Access.Admin)
            .Describe("eraseMember", "Erase a member for good", RefusalCode.MemberNotFound)
            .Produces(204);
    }
}
