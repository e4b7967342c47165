namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

public interface ILedgerHistoryRepository
{
    /// <summary>Includes every saved entry of the account, and of those merged into it.</summary>
    Task LoadHistoryAsync(ITransactionContext transaction, Account account, CancellationToken cancellationToken);
}
