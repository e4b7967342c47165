using System.Security.Claims;
using LoyaltyPoints.Application.Connectors.Plugin;
using Microsoft.AspNetCore.Authentication;

namespace LoyaltyPoints.Api.Auth;

/// <summary>Authenticates the plugin of the route's connector by <c>Authorization: Bearer KEY</c>.</summary>
internal sealed class PluginKeyHandler(ISender sender) : IAuthenticationHandler
{
    private static readonly Refusal WrongKey =
        new(RefusalCode.Unauthenticated, "Send the key that this connector's plugin was last given.");

    private HttpContext http = null!;

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        http = context;
        return Task.CompletedTask;
    }

    public async Task<AuthenticateResult> AuthenticateAsync() =>
        http.BearerCredential() is { } key && RouteSegments.Decode(http, "id") is { } connector
        && await sender.Send(new IdentifyPlugin(connector, key), http.RequestAborted) is { IsRefused: false } caller
            ? AuthenticateResult.Success(new AuthenticationTicket(
                new ClaimsPrincipal(new CallerIdentity(caller.Value, caller.Value.Actor.Name, Schemes.PluginKey)),
                Schemes.PluginKey))
            : AuthenticateResult.NoResult();

    public Task ChallengeAsync(AuthenticationProperties? properties) => http.Response.RefuseAsync(WrongKey);

    public Task ForbidAsync(AuthenticationProperties? properties) => ChallengeAsync(properties);
}
