using System.Buffers.Text;
using System.Text.Json;
using LoyaltyPoints.Domain.Identity;
using Microsoft.AspNetCore.Identity;

namespace LoyaltyPoints.Api.Auth.Staff;

/// <summary>What ASP.NET Core Identity works on. It changes a user in place.</summary>
internal sealed class StaffUser(StaffCredentials credentials, string id = "")
{
    public string Id => id;

    public StaffCredentials Credentials { get; set; } = credentials;
}

/// <summary>
/// Shows staff to Identity. It saves nothing: the use case that holds the person's lock saves their credentials, in
/// its own transaction. People are added and removed by use cases too.
/// </summary>
internal sealed class StaffUserStore(IStaffRepository staff)
    : IUserPasswordStore<StaffUser>, IUserLockoutStore<StaffUser>, IUserPasskeyStore<StaffUser>
{
    public static Passkey ToPasskey(UserPasskeyInfo info) =>
        new(Base64Url.EncodeToString(info.CredentialId), info.CreatedAt, JsonSerializer.Serialize(info));

    public async Task<StaffUser?> FindByIdAsync(string userId, CancellationToken cancellationToken) =>
        userId.All(char.IsAsciiHexDigit) && await staff.FindAsync(null, userId, cancellationToken) is { } person
            ? new StaffUser(person.Credentials, person.Id)
            : null;

    public async Task<StaffUser?> FindByPasskeyIdAsync(byte[] credentialId, CancellationToken cancellationToken) =>
        (await staff.ListAsync(null, cancellationToken))
            .Select(person => new StaffUser(person.Credentials, person.Id))
            .FirstOrDefault(user => Find(user, credentialId) is not null);

    public Task<UserPasskeyInfo?> FindPasskeyAsync(
        StaffUser user, byte[] credentialId, CancellationToken cancellationToken) =>
        Task.FromResult(Find(user, credentialId));

    public Task<IList<UserPasskeyInfo>> GetPasskeysAsync(StaffUser user, CancellationToken cancellationToken) =>
        Task.FromResult<IList<UserPasskeyInfo>>([.. PasskeysOf(user)]);

    public Task<string> GetUserIdAsync(StaffUser user, CancellationToken cancellationToken) => Task.FromResult(user.Id);

    public Task<string?> GetUserNameAsync(StaffUser user, CancellationToken cancellationToken) =>
        Task.FromResult<string?>(user.Id);

    public Task<string?> GetPasswordHashAsync(StaffUser user, CancellationToken cancellationToken) =>
        Task.FromResult(user.Credentials.PasswordHash);

    public Task<bool> HasPasswordAsync(StaffUser user, CancellationToken cancellationToken) =>
        Task.FromResult(user.Credentials.PasswordHash is not null);

    public Task SetPasswordHashAsync(StaffUser user, string? passwordHash, CancellationToken cancellationToken) =>
        Task.FromResult(user.Credentials = user.Credentials with { PasswordHash = passwordHash });

    public Task<bool> GetLockoutEnabledAsync(StaffUser user, CancellationToken cancellationToken) =>
        Task.FromResult(true);

    public Task<DateTimeOffset?> GetLockoutEndDateAsync(StaffUser user, CancellationToken cancellationToken) =>
        Task.FromResult(user.Credentials.LockedUntil);

    public Task SetLockoutEndDateAsync(
        StaffUser user, DateTimeOffset? lockoutEnd, CancellationToken cancellationToken) =>
        Task.FromResult(user.Credentials = user.Credentials with { LockedUntil = lockoutEnd });

    public Task<int> GetAccessFailedCountAsync(StaffUser user, CancellationToken cancellationToken) =>
        Task.FromResult(user.Credentials.Failures);

    public Task<int> IncrementAccessFailedCountAsync(StaffUser user, CancellationToken cancellationToken)
    {
        user.Credentials = user.Credentials with { Failures = user.Credentials.Failures + 1 };
        return Task.FromResult(user.Credentials.Failures);
    }

    public Task ResetAccessFailedCountAsync(StaffUser user, CancellationToken cancellationToken) =>
        Task.FromResult(user.Credentials = user.Credentials with { Failures = 0 });

    public Task SetNormalizedUserNameAsync(
        StaffUser user, string? normalizedName, CancellationToken cancellationToken) => Task.CompletedTask;

    public Task<IdentityResult> UpdateAsync(StaffUser user, CancellationToken cancellationToken) =>
        Task.FromResult(IdentityResult.Success);

    public Task<IdentityResult> CreateAsync(StaffUser user, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public Task<IdentityResult> DeleteAsync(StaffUser user, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public Task<StaffUser?> FindByNameAsync(string normalizedUserName, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public Task<string?> GetNormalizedUserNameAsync(StaffUser user, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public Task SetUserNameAsync(StaffUser user, string? userName, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public Task SetLockoutEnabledAsync(StaffUser user, bool enabled, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public Task AddOrUpdatePasskeyAsync(StaffUser user, UserPasskeyInfo passkey, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public Task RemovePasskeyAsync(StaffUser user, byte[] credentialId, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    public void Dispose()
    {
    }

    private static IEnumerable<UserPasskeyInfo> PasskeysOf(StaffUser user) =>
        user.Credentials.Passkeys.Select(passkey => JsonSerializer.Deserialize<UserPasskeyInfo>(passkey.Data)!);

    private static UserPasskeyInfo? Find(StaffUser user, byte[] credentialId) =>
        PasskeysOf(user).FirstOrDefault(info => info.CredentialId.AsSpan().SequenceEqual(credentialId));
}
