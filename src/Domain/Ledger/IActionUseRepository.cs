namespace LoyaltyPoints.Domain.Ledger;

/// <summary>
/// The actions that members have had. Their references are claimed here and not in the ledger, so that an earn or an
/// order may have the same one.
/// </summary>
public interface IActionUseRepository
{
    /// <summary>If another transaction claims the reference first, this one is retried.</summary>
    Task AddAsync(
        ITransactionContext transaction, LedgerEntry entry, string action, byte[] fingerprint,
        CancellationToken cancellationToken);

    /// <summary>The entry of the action that has a reference, with the fingerprint of its request.</summary>
    Task<LedgerEntry?> FindAsync(
        ITransactionContext transaction, Reference reference, CancellationToken cancellationToken);

    /// <summary>The uses that were not taken back. Lock the account first, or the answer may be out of date.</summary>
    Task<int> CountAsync(
        ITransactionContext transaction, IReadOnlyList<Guid> accountIds, string action, DateTimeOffset? since,
        CancellationToken cancellationToken);

    /// <summary>The use stops counting, but keeps its reference.</summary>
    Task TakeBackAsync(ITransactionContext transaction, Reference reference, CancellationToken cancellationToken);
}
