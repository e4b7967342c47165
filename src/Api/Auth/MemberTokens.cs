using System.Security.Cryptography;
using System.Text.Json;
using LoyaltyPoints.Domain.Members;
using Microsoft.AspNetCore.DataProtection;

namespace LoyaltyPoints.Api.Auth;

/// <summary>
/// The member API's tokens: a session, encrypted. They are not stored, so that a shop can ask for one with every page
/// and a read needs no look-up. Each use case checks that the session has not been ended.
/// </summary>
internal sealed class MemberTokens(IDataProtectionProvider protection, TimeProvider clock)
{
    private const string Prefix = "lpm_";

    private static readonly TimeSpan Life = TimeSpan.FromHours(1);

    private readonly IDataProtector protector = protection.CreateProtector("member token");

    public IssuedToken Issue(MemberSession session) => new(
        Prefix + protector.Protect(JsonSerializer.Serialize(new Content(CurrentTenant.Id.Value, session))),
        session.StartedAt + Life);

    /// <returns>Null unless it is a token of this tenant that has not expired.</returns>
    public MemberSession? Read(string token)
    {
        try
        {
            return token.StartsWith(Prefix, StringComparison.Ordinal)
                && JsonSerializer.Deserialize<Content>(protector.Unprotect(token[Prefix.Length..])) is { } content
                && content.Tenant == CurrentTenant.Id.Value && clock.GetUtcNow() < content.Session.StartedAt + Life
                    ? content.Session
                    : null;
        }
        catch (CryptographicException)
        {
            return null;
        }
    }

    private sealed record Content(string Tenant, MemberSession Session);
}

/// <summary>Send it to the routes under /v1/me as 'Authorization: Bearer TOKEN'.</summary>
internal sealed record IssuedToken(string Token, DateTimeOffset ExpiresAt);
