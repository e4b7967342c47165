using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Verification;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>
/// Streams a tenant's whole books, in the order of the accounts' ids. Streams may be read side by side.
/// </summary>
public interface ILedgerScanQueries
{
    IAsyncEnumerable<StoredAccount> Accounts(ITransactionContext transaction);

    /// <summary>Within an account, in sequence.</summary>
    IAsyncEnumerable<AuditedEntry> Entries(ITransactionContext transaction);

    IAsyncEnumerable<Lot> Lots(ITransactionContext transaction);

    /// <summary>For each account, the last entry that the audit log knows of.</summary>
    IAsyncEnumerable<(Guid Account, long Sequence)> AuditHeads(ITransactionContext transaction);

    /// <summary>Whether the running totals of reports, and the claims on rewards, follow from the entries.</summary>
    Task<bool> RollupAgreesAsync(ITransactionContext transaction, CancellationToken cancellationToken);

    /// <summary>The entries of accounts that never had a transfer or a merge, account by account.</summary>
    IAsyncEnumerable<LedgerEntry> EntriesOfLoneAccounts(ITransactionContext transaction);

    /// <summary>The entries of all other accounts, in the order in which they were written.</summary>
    IAsyncEnumerable<LedgerEntry> EntriesOfLinkedAccounts(ITransactionContext transaction);
}

public sealed record AuditedEntry(LedgerEntry Entry, AuditRecord? Audit);
