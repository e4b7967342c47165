using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Members.Portal;
using static LoyaltyPoints.Domain.Common.RefusalCode;

namespace LoyaltyPoints.Api.Endpoints;

internal static class MemberPageEndpoints
{
    public static void MapMemberPage(this IEndpointRouteBuilder routes)
    {
        routes.MapPost("/v1/members/{member}/link", CreateLinkAsync)
            .RequireAuthorization(Policies.Write)
            .Describe("createLink", "Make a short-lived link to a member's own page", MemberNotFound, ProofRequired)
            .Produces<MemberLink>();

        routes.MapPost("/v1/members/{member}/proof", (ApiCall call) =>
                call.SendAsync((AskForProof body) => body with { Customer = call.Route<MemberId>("member") }))
            .RequireAuthorization(Policies.Write)
            .Describe(
                "askForProof", "Mail a link by which a shop's customer proves the member's address", ProofRequired)
            .Takes<AskForProof>("""{"url":"https://shop.example/my-account"}""")
            .Produces(204);

        routes.MapPost("/v1/members/{member}/proof/confirm", (ApiCall call) => call.SendAsync((ConfirmProof body) =>
                body with { Customer = call.Route<MemberId>("member"), Actor = call.Actor }))
            .RequireAuthorization(Policies.Write)
            .Describe("confirmProof", "Tell that the signed-in customer has opened that link", ProofRequired)
            .Takes<ConfirmProof>("""{"token":"THE-LINKS-PARAMETER"}""")
            .Produces(204);

        routes.MapGet("/v1/member-page", (ApiCall call) => call.SendAsync(new GetPageSettings()))
            .RequireAuthorization(Policies.Read)
            .Describe("getMemberPage", "Read the shop's name, colour, public address and reminders")
            .Produces<PageSettings>();

        routes.MapPut("/v1/member-page", (ApiCall call) =>
                call.SendAsync((PageSettings settings) => new PutPageSettings(settings, call.Actor)))
            .RequireAuthorization(Policies.Admin)
            .Describe("putMemberPage", "Replace the shop's name, colour, public address and reminders")
            .Takes<PageSettings>("""{"name":"Corner Coffee","colour":"#7c2d12","reminderDays":[30,7]}""")
            .Produces<PageSettings>();
    }

    private static Task CreateLinkAsync(ApiCall call) =>
        Uri.TryCreate(call.Http.Origin(), UriKind.Absolute, out var origin)
            ? call.SendAsync(new CreateLink(call.Route<MemberId>("member"), origin))
            : call.Http.Response.RefuseAsync(Refusal.Invalid("Host", "must be a host name, with or without a port"));
}
