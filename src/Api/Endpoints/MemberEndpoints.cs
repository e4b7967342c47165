using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Privacy;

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
            .Describe(
                "getMember", "Read a member's balance, tier, coming expiry and profile", RefusalCode.MemberNotFound)
            .WithMetadata(Parameters.At)
            .Produces<MemberView>();

        routes.MapPut("/members/{member}", PutAsync)
            .Needs(Access.WriteOrTill)
            .Describe("putMember", "Enrol or change a member", RefusalCode.AliasTaken, RefusalCode.ReferralRefused)
            .Takes<PutMember>("""{"name":"Ann Lee","email":"ann@example.com","birthday":"04-23"}""")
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

        routes.MapDelete(
                "/members/{member}/identifiers/{identifier}",
                (ApiCall call) => call.SendAsync(new RemoveIdentifier(
                    call.Route<MemberId>("member"), call.Route<MemberId>("identifier"), call.Actor)))
            .Needs(Access.Write)
            .Describe(
                "removeIdentifier",
                "Make an alias, or a merged member's id or referral code, stop leading to a member",
                RefusalCode.MemberNotFound, RefusalCode.NotFound)
            .Produces(204);
    }

    private static async Task PutAsync(ApiCall call)
    {
        var (reader, member) = (call.Service<RequestReader>(), call.Route<MemberId>("member"));
        var command = await call.ReadAsync(json => PutMember.Read(reader, member, json, call.Actor));
        await call.AnswerAsync(command, (MemberView view) => call.Http.Response.JsonAsync(200, view));
    }
}
