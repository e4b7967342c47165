using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Privacy;
using static LoyaltyPoints.Domain.Common.RefusalCode;

namespace LoyaltyPoints.Api.Endpoints;

internal static class MemberEndpoints
{
    public static void MapMembers(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/v1/members", (ApiCall call) => call.SendAsync(new ListMembers(call.Page())))
            .RequireAuthorization(Policies.Read)
            .Describe("listMembers", "List members")
            .Lists<MemberSummary>();

        routes.MapGet("/v1/members/{member}", (ApiCall call) => call.QueryTime("at") is { } at
                ? call.SendAsync(new GetMemberAt(call.Route<MemberId>("member"), at))
                : call.SendAsync(new GetMember(call.Route<MemberId>("member"))))
            .RequireAuthorization(Policies.ReadOrTill)
            .Describe("getMember", "Read a member's balance, tier, coming expiry and profile", MemberNotFound)
            .WithMetadata(Parameters.At)
            .Produces<MemberView>();

        routes.MapPut("/v1/members/{member}", PutAsync)
            .RequireAuthorization(Policies.WriteOrTill)
            .Describe("putMember", "Enrol or change a member", AliasTaken, ReferralRefused)
            .Takes<PutMember>("""{"name":"Ann Lee","email":"ann@example.com","birthday":"04-23"}""")
            .Produces<MemberView>();

        routes.MapGet("/v1/members/{member}/ledger", (ApiCall call) =>
                call.SendAsync(new GetLedger(call.Route<MemberId>("member"), call.Page())))
            .RequireAuthorization(Policies.Read)
            .Describe("getLedger", "List a member's entries, each with its explanation", MemberNotFound)
            .Lists<EntryView>();

        routes.MapGet("/v1/members/{member}/holds", (ApiCall call) =>
                call.SendAsync(new ListHolds(call.Route<MemberId>("member"), call.Page(), call.ReadsAsTill)))
            .RequireAuthorization(Policies.ReadOrTill)
            .Describe("listHolds", "List a member's open holds. A till sees those that tills placed", MemberNotFound)
            .Lists<HoldView>();

        routes.MapDelete("/v1/members/{member}", (ApiCall call) =>
                call.SendAsync(new EraseMember(call.Route<MemberId>("member"), call.Actor)))
            .RequireAuthorization(Policies.Admin)
            .Describe("eraseMember", "Erase a member for good", MemberNotFound)
            .Produces(204);

        routes.MapDelete(
                "/v1/members/{member}/identifiers/{identifier}",
                (ApiCall call) => call.SendAsync(new RemoveIdentifier(
                    call.Route<MemberId>("member"), call.Route<MemberId>("identifier"), call.Actor)))
            .RequireAuthorization(Policies.Write)
            .Describe(
                "removeIdentifier",
                "Make an alias, or a merged member's id or referral code, stop leading to a member",
                MemberNotFound, NotFound)
            .Produces(204);
    }

    private static async Task PutAsync(ApiCall call, RequestReader reader)
    {
        var member = call.Route<MemberId>("member");
        var command = await call.ReadAsync(json => PutMember.Read(reader, member, json, call.Actor));
        await call.AnswerAsync(command, (MemberView view) => call.Http.Response.JsonAsync(200, view));
    }
}
