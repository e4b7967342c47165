using System.Security.Cryptography;
using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Application.Identity.Staff;
using LoyaltyPoints.Domain.Identity;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;

namespace LoyaltyPoints.Api.Auth.Staff;

/// <summary>
/// The two halves of making or using a passkey. A page carries the challenge, and its form sends back the fields
/// <c>challenge</c> and <c>credential</c>. A challenge is encrypted, lasts an hour and can be answered once.
/// </summary>
internal sealed class Passkeys(
    IPasskeyHandler<StaffUser> handler, IDataProtectionProvider protection, IEndedSessions answered)
{
    private static readonly TimeSpan Life = TimeSpan.FromHours(1);
    private static readonly Refusal Failed = Refusal.Invalid("passkey", "did not work");

    public async Task<PasskeyChallenge> ToCreateAsync(HttpContext http, StaffView person)
    {
        var user = new PasskeyUserEntity { Id = person.Id, Name = person.Email ?? "", DisplayName = person.Name };
        var made = await handler.MakeCreationOptionsAsync(user, http);
        return new(made.CreationOptionsJson, Protector(person.Id).Protect(made.AttestationState!, Life));
    }

    public async Task<PasskeyChallenge> ToSignInAsync(HttpContext http)
    {
        var made = await handler.MakeRequestOptionsAsync(null, http);
        return new(made.RequestOptionsJson, Protector("sign-in").Protect(made.AssertionState!, Life));
    }

    public async Task<Result<Passkey>> CreateAsync(HttpContext http, string staffId) =>
        StateOf(http, staffId) is { } state
        && await handler.PerformAttestationAsync(
            new() { HttpContext = http, CredentialJson = CredentialOf(http), AttestationState = state })
            is { Succeeded: true } made
            ? StaffUserStore.ToPasskey(made.Passkey)
            : Failed;

    public async Task<Result<SignInWithPasskey>> CheckAsync(HttpContext http)
    {
        if (StateOf(http, "sign-in") is not { } state || await answered.ContainsAsync(state, http.RequestAborted)
            || await handler.PerformAssertionAsync(
                new() { HttpContext = http, CredentialJson = CredentialOf(http), AssertionState = state })
                is not { Succeeded: true } used)
        {
            return Failed;
        }

        await answered.AddAsync(state, CancellationToken.None);
        return new SignInWithPasskey(used.User.Id, StaffUserStore.ToPasskey(used.Passkey));
    }

    private static string CredentialOf(HttpContext http) => http.Request.Form["credential"].ToString();

    private string? StateOf(HttpContext http, string purpose)
    {
        try
        {
            return Protector(purpose).Unprotect(http.Request.Form["challenge"].ToString());
        }
        catch (CryptographicException)
        {
            return null;
        }
    }

    private ITimeLimitedDataProtector Protector(string purpose) =>
        protection.CreateProtector("passkey", CurrentTenant.Id.Value, purpose).ToTimeLimitedDataProtector();
}

/// <param name="Options">The JSON for the browser.</param>
internal sealed record PasskeyChallenge(string Options, string State);
