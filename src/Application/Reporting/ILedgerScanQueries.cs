using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Simulation;
using LoyaltyPoints.Domain.Verification;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>Streams all of a tenant's ledger data in account id order. Streams may be read side by side.</summary>
public interface ILedgerScanQueries
{
    IAsyncEnumerable<StoredAccount> Accounts(ITransactionContext transaction);

    /// <summary>Within an account, in sequence.</summary>
    IAsyncEnumerable<AuditedEntry> Entries(ITransactionContext transaction);

    IAsyncEnumerable<Lot> Lots(ITransactionContext transaction);

    /// <summary>For each account, the last entry that the audit log mentions.</summary>
    IAsyncEnumerable<(Guid Account, long Sequence)> AuditHeads(ITransactionContext transaction);

    /// <summary>Whether the reports' running totals and the reward claims match the entries.</summary>
    Task<bool> RollupAgreesAsync(ITransactionContext transaction, CancellationToken cancellationToken);

    /// <summary>The entries of accounts that never had a transfer or a merge, account by account.</summary>
    IAsyncEnumerable<LedgerEntry> EntriesOfLoneAccounts(ITransactionContext transaction);

    /// <summary>The entries of all other accounts, in the order in which they were written.</summary>
    IAsyncEnumerable<LedgerEntry> EntriesOfLinkedAccounts(ITransactionContext transaction);

    /// <summary>The accounts that have a membership, in any order.</summary>
    IAsyncEnumerable<BonusCandidate> BonusCandidates(ITransactionContext transaction);

    /// <summary>The earns and refunds of members who have a referrer, in the order of writing.</summary>
    IAsyncEnumerable<LedgerEntry> PurchasesOfReferred(ITransactionContext transaction);
}

public sealed record AuditedEntry(LedgerEntry Entry, AuditRecord? Audit);
