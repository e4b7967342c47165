using System.Text;
using LoyaltyPoints.Application.Identity.Staff;
using LoyaltyPoints.Domain.Identity;
using Microsoft.AspNetCore.Identity;

namespace LoyaltyPoints.Api.Auth.Staff;

internal sealed class IdentityPasswords(IServiceScopeFactory scopes) : IPasswordService
{
    public async Task<StaffCredentials?> SetAsync(StaffCredentials credentials, string password)
    {
        await using var scope = scopes.CreateAsyncScope();
        var users = scope.ServiceProvider.GetRequiredService<UserManager<StaffUser>>();
        var user = new StaffUser(credentials with { PasswordHash = null, Failures = 0, LockedUntil = null });
        return password.Length <= PasswordRules.MaxLength
            && (await users.AddPasswordAsync(user, Normalized(password))).Succeeded
                ? user.Credentials
                : null;
    }

    public async Task<(bool IsRight, StaffCredentials After)> CheckAsync(StaffCredentials credentials, string password)
    {
        await using var scope = scopes.CreateAsyncScope();
        var users = scope.ServiceProvider.GetRequiredService<UserManager<StaffUser>>();
        var user = new StaffUser(credentials);
        if (credentials.PasswordHash is null || await users.IsLockedOutAsync(user))
        {
            users.PasswordHasher.HashPassword(user, password);
            return (false, credentials);
        }

        var isRight = await users.CheckPasswordAsync(user, Normalized(password));
        await (isRight ? users.ResetAccessFailedCountAsync(user) : users.AccessFailedAsync(user));
        return (isRight, user.Credentials);
    }

    /// <summary>Keyboards differ in how they write a letter with an accent. .NET cannot normalise U+FFFE.</summary>
    private static string Normalized(string password) =>
        password.Replace('\uFFFE', '\uFFFD').Normalize(NormalizationForm.FormKC);
}
