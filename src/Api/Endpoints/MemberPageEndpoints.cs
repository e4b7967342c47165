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
            .RequireAuthorization(Policies.Storefront)
            .Describe("createLink", "Make a short-lived link to a member's own page", MemberNotFound, ProofRequired)
            .Produces<MemberLink>();

        routes.MapPost("/v1/members/{member}/token", (ApiCall call) =>
                call.IssueTokenAsync(new VouchForMember(call.Route<MemberId>("member"))))
            .RequireAuthorization(Policies.Storefront)
            .Describe("createToken", "Make a member's token, good for an hour", MemberNotFound, ProofRequired)
            .Produces<IssuedToken>();

        routes.MapPost("/v1/members/{member}/proof", (ApiCall call) =>
                call.SendAsync((AskForProof body) => body with { Customer = call.Route<MemberId>("member") }))
            .RequireAuthorization(Policies.Storefront)
            .Describe(
                "askForProof", "Mail a link by which a shop's customer proves the member's address", ProofRequired)
            .Takes<AskForProof>("""{"url":"https://shop.example/my-account"}""")
            .Produces(204);

        routes.MapPost("/v1/members/{member}/proof/confirm", (ApiCall call) => call.SendAsync((ConfirmProof body) =>
                body with { Customer = call.Route<MemberId>("member"), Actor = call.Actor }))
            .RequireAuthorization(Policies.Storefront)
            .Describe("confirmProof", "Tell that the signed-in customer has opened that link", ProofRequired)
            .Takes<ConfirmProof>("""{"token":"THE-LINKS-PARAMETER"}""")
            .Produces(204);

        routes.MapGet("/v1/member-page", (ApiCall call) => call.SendAsync(new GetPageSettings()))
            .RequireAuthorization(Policies.Read)
            .Describe("getMemberPage", "Read how the shop appears to members, and what mail it sends")
            .Produces<PageSettings>();

        routes.MapPut("/v1/member-page", (ApiCall call) =>
                call.SendAsync((PageSettings settings) => new PutPageSettings(settings, call.Actor)))
            .RequireAuthorization(Policies.Admin)
            .Describe("putMemberPage", "Replace how the shop appears to members, and what mail it sends")
            .Takes<PageSettings>("""{"name":"Corner Coffee","colour":"#7c2d12","reminderDays":[30,7]}""")
            .Produces<PageSettings>();

        routes.MapPut("/v1/member-page/logo", PutLogoAsync)
            .RequireAuthorization(Policies.Admin)
            .Describe("putLogo", "Replace the shop's logo with a PNG or JPEG image of up to 1 MB")
            .WithMetadata(new BodyDescription(typeof(byte[]), null, "application/octet-stream"))
            .Produces(204);

        routes.MapDelete("/v1/member-page/logo", (ApiCall call) => call.SendAsync(new PutLogo(null, call.Actor)))
            .RequireAuthorization(Policies.Admin)
            .Describe("deleteLogo", "Remove the shop's logo")
            .Produces(204);
    }

    private static async Task PutLogoAsync(ApiCall call)
    {
        var command = await call.Http.ReadBodyAsync<PutLogo>(
            Logo.MaxBytes,
            new Refusal(TooLarge, $"A logo may have at most {Logo.MaxBytes} bytes."),
            image => new PutLogo(image.ToArray(), call.Actor));
        await (command.IsRefused ? call.Http.Response.RefuseAsync(command.Refusal) : call.SendAsync(command.Value));
    }

    private static Task CreateLinkAsync(ApiCall call) =>
        Uri.TryCreate(call.Http.Origin(), UriKind.Absolute, out var origin)
            ? call.SendAsync(new CreateLink(call.Route<MemberId>("member"), origin, call.Actor))
            : call.Http.Response.RefuseAsync(Refusal.Invalid("Host", "must be a host name, with or without a port"));
}
