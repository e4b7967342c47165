namespace LoyaltyPoints.Domain.Ledger;

/// <summary>Stores ledger entries, append-only.</summary>
public interface ILedgerRepository
{
    /// <summary>If another transaction claims one of the references first, this one is retried.</summary>
    Task AppendAsync(
        ITransactionContext transaction, IReadOnlyList<Posting> postings, CancellationToken cancellationToken);

    /// <summary>The entry that claimed a reference. Lock the account first, or the answer may be out of date.</summary>
    Task<LedgerEntry?> FindAsync(
        ITransactionContext transaction, OperationKey key, CancellationToken cancellationToken);

    Task<IReadOnlyList<LedgerEntry>> FollowUpsAsync(
        ITransactionContext transaction, Guid entryId, CancellationToken cancellationToken);

    /// <summary>An account's entries that occurred up to and including an instant, in sequence.</summary>
    IAsyncEnumerable<LedgerEntry> ReadUntil(ITransactionContext transaction, Guid accountId, DateTimeOffset until);

    Task<bool> HasImportedAsync(
        ITransactionContext transaction, IReadOnlyList<Guid> accountIds, CancellationToken cancellationToken);

    Task<bool> IsEmptyAsync(ITransactionContext? transaction, CancellationToken cancellationToken);

    /// <summary>Removes the notes on these accounts' entries, and on the other half of their transfers.</summary>
    Task EraseNotesAsync(
        ITransactionContext transaction, IReadOnlyList<Guid> accountIds, CancellationToken cancellationToken);
}
