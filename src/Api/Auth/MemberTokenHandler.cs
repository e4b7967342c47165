using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;

namespace LoyaltyPoints.Api.Auth;

/// <summary>Authenticates a member by <c>Authorization: Bearer TOKEN</c>.</summary>
internal sealed class MemberTokenHandler(MemberTokens tokens) : IAuthenticationHandler
{
    private static readonly Refusal NoToken = new(
        RefusalCode.Unauthenticated, "Send a member's token that has not expired. A key does not work here.");

    private HttpContext http = null!;

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        http = context;
        return Task.CompletedTask;
    }

    public Task<AuthenticateResult> AuthenticateAsync() => Task.FromResult(
        http.BearerCredential() is { } token && tokens.Read(token) is { } session
            ? AuthenticateResult.Success(new AuthenticationTicket(
                new ClaimsPrincipal(new MemberIdentity(session, Schemes.MemberToken)), Schemes.MemberToken))
            : AuthenticateResult.NoResult());

    public Task ChallengeAsync(AuthenticationProperties? properties) => http.Response.RefuseAsync(NoToken);

    public Task ForbidAsync(AuthenticationProperties? properties) => ChallengeAsync(properties);
}
