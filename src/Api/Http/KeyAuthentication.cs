using System.Security.Claims;
using LoyaltyPoints.Application.Keys;
using LoyaltyPoints.Domain.Keys;
using Microsoft.AspNetCore.Authentication;

namespace LoyaltyPoints.Api.Http;

/// <summary>Authenticates <c>Authorization: Bearer KEY</c> in the current tenant.</summary>
internal sealed class KeyAuthentication(KeyChecker keys) : IAuthenticationHandler
{
    public const string Scheme = "Bearer";

    private HttpContext http = null!;
    private Task<AuthenticateResult>? result;

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        http = context;
        return Task.CompletedTask;
    }

    public Task<AuthenticateResult> AuthenticateAsync() => result ??= IdentifyAsync();

    public Task ChallengeAsync(AuthenticationProperties? properties)
    {
        http.Response.Headers.WWWAuthenticate = Scheme;
        return http.Response.RefuseAsync(new Refusal(
            RefusalCode.Unauthenticated,
            Secret() is null
                ? "Send a key in the header 'Authorization: Bearer KEY'."
                : "The key is unknown to this host's tenant, or was revoked."));
    }

    public Task ForbidAsync(AuthenticationProperties? properties) => http.Response.RefuseAsync(
        new Refusal(RefusalCode.Forbidden, $"This needs {http.GetEndpoint()?.Metadata.GetMetadata<Access>()?.Needed}."));

    private async Task<AuthenticateResult> IdentifyAsync() =>
        http.GetEndpoint()?.Metadata.GetMetadata<Access>() is not null
        && Secret() is { } secret
        && await keys.IdentifyAsync(KeySecret.Hash(secret)) is { } caller
            ? AuthenticateResult.Success(new AuthenticationTicket(new CallerPrincipal(caller), Scheme))
            : AuthenticateResult.NoResult();

    private string? Secret() => http.Request.Headers.Authorization is [{ } header]
        && header.StartsWith($"{Scheme} ", StringComparison.OrdinalIgnoreCase)
            ? header[Scheme.Length..].Trim()
            : null;
}

internal sealed class CallerPrincipal(Caller caller) : ClaimsPrincipal(new ClaimsIdentity(KeyAuthentication.Scheme))
{
    public Caller Caller => caller;
}
