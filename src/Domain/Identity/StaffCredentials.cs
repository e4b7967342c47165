using System.Security.Cryptography;
using System.Text;

namespace LoyaltyPoints.Domain.Identity;

/// <summary>Every way in which a person can sign in. The property names are stored.</summary>
public sealed record StaffCredentials
{
    public string? PasswordHash { get; init; }

    /// <summary>Wrong passwords since the last right one, or the last lockout.</summary>
    public int Failures { get; init; }

    public DateTimeOffset? LockedUntil { get; init; }

    public IReadOnlyList<Passkey> Passkeys { get; init; } = [];

    public IReadOnlyList<TillPin> Pins { get; init; } = [];

    /// <summary>The link that an owner or a manager was shown.</summary>
    public StaffLink? CopiedLink { get; init; }

    /// <summary>Apart from the other, since any stranger can ask for a new one.</summary>
    public StaffLink? MailedLink { get; init; }

    /// <summary>The person who made those links, and so could use them.</summary>
    public string? LinksMadeBy { get; init; }

    /// <summary>The person who made the copied link by which these were chosen, and so may have chosen them.</summary>
    public string? HandedOverBy { get; init; }

    public DateTimeOffset? AskedForLinkAt { get; init; }

    public bool CanSignIn() => PasswordHash is not null || Passkeys.Count > 0;

    public bool HasLink(string secret, DateTimeOffset now) =>
        CopiedLink?.Matches(secret, now) is true || MailedLink?.Matches(secret, now) is true;

    public StaffCredentials WithoutLinks() => this with { CopiedLink = null, MailedLink = null, LinksMadeBy = null };

    /// <summary>Adds the passkey, or replaces the one with its id.</summary>
    public StaffCredentials With(Passkey passkey) =>
        this with { Passkeys = [.. Passkeys.Where(one => one.Id != passkey.Id), passkey] };

    /// <summary>Replaces the PIN for a till, or with null removes it.</summary>
    public StaffCredentials WithPin(string till, TillPin? pin)
    {
        var others = Pins.Where(one => one.Till != till);
        return this with { Pins = pin is null ? [.. others] : [.. others, pin] };
    }
}

public static class PasswordRules
{
    public const int MinLength = 12, MaxLength = 200, MaxFailures = 5, LockoutMinutes = 15;
}

/// <param name="Data">Its public key and counter, as the code that checks it keeps them.</param>
public sealed record Passkey(string Id, DateTimeOffset AddedAt, string Data);

/// <summary>Lets its holder choose a password or a passkey, once.</summary>
public sealed record StaffLink(byte[] SecretHash, DateTimeOffset ExpiresAt)
{
    public static TimeSpan InvitationLife { get; } = TimeSpan.FromDays(7);

    public static TimeSpan ResetLife { get; } = TimeSpan.FromHours(1);

    public static (StaffLink Link, string Secret) Issue(DateTimeOffset expiresAt)
    {
        var secret = KeySecret.Random();
        return (new StaffLink(KeySecret.Hash(secret), expiresAt), secret);
    }

    public bool Matches(string secret, DateTimeOffset now) =>
        now < ExpiresAt && CryptographicOperations.FixedTimeEquals(SecretHash, KeySecret.Hash(secret));
}

/// <summary>
/// A person's PIN on one till. It is hashed with the secret that only that device has, so it works nowhere else, and
/// cannot be found by trying every PIN on a copy of the database.
/// </summary>
/// <param name="Failures">Wrong PINs since the last right one.</param>
public sealed record TillPin(string Till, byte[] Hash, int Failures = 0)
{
    public const int MaxFailures = 5;

    /// <summary>Four to eight digits, but not such as 1111, 1234 or 4321.</summary>
    public static bool IsAllowed(string pin) =>
        pin.Length is >= 4 and <= 8 && pin.All(char.IsAsciiDigit)
        && pin.Zip(pin[1..], (digit, next) => next - digit).Distinct().ToList() is not [-1 or 0 or 1];

    public static byte[] HashOf(string tillSecret, string staff, string pin) =>
        HMACSHA256.HashData(Encoding.UTF8.GetBytes(tillSecret), Encoding.UTF8.GetBytes($"{staff} {pin}"));
}
