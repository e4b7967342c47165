using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Api.Endpoints;

internal static class MemberPageEndpoints
{
    public static void MapMemberPage(this IEndpointRouteBuilder routes)
    {
        routes.MapPost("/members/{member}/link", CreateLinkAsync)
            .Needs(Access.Write)
            .Describe(
                "createLink",
                "Make a short-lived link to a member's own page",
                RefusalCode.MemberNotFound, RefusalCode.ProofRequired)
            .Produces<MemberLink>();

        routes.MapPost("/members/{member}/proof", (ApiCall call) =>
                call.SendAsync((AskForProof body) => body with { Customer = call.Route<MemberId>("member") }))
            .Needs(Access.Write)
            .Describe(
                "askForProof",
                "Mail a link by which a shop's customer proves the member's address",
                RefusalCode.ProofRequired)
            .Takes<AskForProof>("""{"url":"https://shop.example/my-account"}""")
            .Produces(204);

        routes.MapPost("/members/{member}/proof/confirm", (ApiCall call) => call.SendAsync((ConfirmProof body) =>
                body with { Customer = call.Route<MemberId>("member"), Actor = call.Actor }))
            .Needs(Access.Write)
            .Describe(
                "confirmProof", "Tell that the signed-in customer has opened that link", RefusalCode.ProofRequired)
            .Takes<ConfirmProof>("""{"token":"THE-LINKS-PARAMETER"}""")
            .Produces(204);

        routes.MapGet("/member-page", (ApiCall call) => call.SendAsync(new GetPageSettings()))
            .Needs(Access.Read)
            .Describe("getMemberPage", "Read the shop's name, colour, public address and reminders")
            .Produces<PageSettings>();

        routes.MapPut("/member-page", (ApiCall call) =>
                call.SendAsync((PageSettings settings) => new PutPageSettings(settings, call.Actor)))
            .Needs(Access.Admin)
            .Describe("putMemberPage", "Replace the shop's name, colour, public address and reminders")
            .Takes<PageSettings>("""{"name":"Corner Coffee","colour":"#7c2d12","reminderDays":[30,7]}""")
            .Produces<PageSettings>();
    }

    private static Task CreateLinkAsync(ApiCall call)
    {
        var request = call.Http.Request;
        return Uri.TryCreate($"{request.Scheme}://{request.Headers.Host}", UriKind.Absolute, out var origin)
            ? call.SendAsync(new CreateLink(call.Route<MemberId>("member"), origin))
            : call.Http.Response.RefuseAsync(Refusal.Invalid("Host", "must be a host name, with or without a port"));
    }
}
