using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>Reads an account's <see cref="Past"/> from the ledger.</summary>
public interface IPastRepository
{
    /// <summary>Includes every saved entry of the account, and of those merged into it.</summary>
    Task LoadPastAsync(ITransactionContext transaction, Account account, CancellationToken cancellation);
}
