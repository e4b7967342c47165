using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>Reads an account's <see cref="LedgerHistory"/> from the ledger.</summary>
public interface ILedgerHistoryRepository
{
    /// <summary>Includes every saved entry of the account, and of those merged into it.</summary>
    Task LoadHistoryAsync(ITransactionContext transaction, Account account, CancellationToken cancellationToken);
}
