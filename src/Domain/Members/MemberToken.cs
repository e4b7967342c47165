using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Domain.Members;

/// <summary>
/// Gives access to one member's own page. Only its secret's hash is kept. It names the account and not the member id,
/// so it follows a merge, and never opens a later account with the same id.
/// </summary>
public sealed record MemberToken(byte[] Hash, MemberTokenKind Kind, Guid AccountId, DateTimeOffset ExpiresAt)
{
    /// <summary>
    /// The shop customer's alias, if made for one. It then works only while they control the account.
    /// </summary>
    public string? Customer { get; init; }

    public static TimeSpan LifeOf(MemberTokenKind kind) =>
        kind == MemberTokenKind.Session ? TimeSpan.FromDays(90) : TimeSpan.FromMinutes(15);

    public static (MemberToken Token, string Secret) Issue(
        MemberTokenKind kind, Guid account, string? customer, DateTimeOffset now)
    {
        var secret = KeySecret.Random();
        return (new(KeySecret.Hash(secret), kind, account, now + LifeOf(kind)) { Customer = customer }, secret);
    }
}

public enum MemberTokenKind
{
    /// <summary>It starts sessions until it expires. A mail scanner that follows it first does not use it up.</summary>
    Link,

    /// <summary>Its life starts again with each day on which it is used.</summary>
    Session,

    /// <summary>Gives no access. It proves that a shop's customer can read the member's email.</summary>
    Proof,
}

/// <summary>Tokens are added and revoked under their account's lock.</summary>
public interface IMemberTokenRepository
{
    /// <summary>Also removes some that have expired, and the account's oldest of that kind beyond a limit.</summary>
    Task AddAsync(ITransactionContext transaction, MemberToken token, CancellationToken cancellationToken);

    /// <summary>Null if the token has expired.</summary>
    Task<MemberToken?> FindAsync(
        ITransactionContext? transaction, MemberTokenKind kind, string secret, CancellationToken cancellationToken);

    Task RenewAsync(ITransactionContext transaction, MemberToken token, CancellationToken cancellationToken);

    /// <param name="customer">If given, only that one's tokens end.</param>
    Task RevokeAsync(
        ITransactionContext transaction, IReadOnlyList<Guid> accounts, string? customer,
        CancellationToken cancellationToken);
}
