using LoyaltyPoints.Domain.Keys;
using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Domain.Members;

/// <summary>
/// A way in to one member's own page. Only its secret's hash is kept. It names the account and not the id, so it
/// follows a merge, and never opens a later account with the same id.
/// </summary>
public sealed record Pass(byte[] Hash, PassKind Kind, Guid AccountId, DateTimeOffset ExpiresAt)
{
    /// <summary>
    /// The alias of the shop customer for whom it was made. A link or a session then works only while that customer
    /// controls the account.
    /// </summary>
    public string? Customer { get; init; }

    public static TimeSpan LifeOf(PassKind kind) =>
        kind == PassKind.Session ? TimeSpan.FromDays(30) : TimeSpan.FromMinutes(15);

    public static (Pass Pass, string Secret) Issue(PassKind kind, Guid account, string? customer, DateTimeOffset now)
    {
        var secret = KeySecret.Random();
        return (new Pass(KeySecret.Hash(secret), kind, account, now + LifeOf(kind)) { Customer = customer }, secret);
    }
}

public enum PassKind
{
    /// <summary>It starts sessions until it expires. A mail scanner that follows it first does not use it up.</summary>
    Link,
    Session,

    /// <summary>It opens nothing. Its customer shows by it that they read the member's mail.</summary>
    Proof,
}

/// <summary>Stores passes. They are added and revoked under their account's lock.</summary>
public interface IPassRepository
{
    /// <summary>Also removes some that have expired, and the account's oldest of that kind beyond a limit.</summary>
    Task AddAsync(ITransactionContext transaction, Pass pass, CancellationToken cancellation);

    /// <summary>The pass, if it has not expired.</summary>
    Task<Pass?> FindAsync(
        ITransactionContext? transaction, PassKind kind, string secret, CancellationToken cancellation);

    Task RevokeAsync(ITransactionContext transaction, IReadOnlyList<Guid> accounts, CancellationToken cancellation);
}
