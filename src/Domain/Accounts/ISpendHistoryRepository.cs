namespace LoyaltyPoints.Domain.Accounts;

public interface ISpendHistoryRepository
{
    /// <summary>Includes the saved entries and orders of the account, and of those merged into it.</summary>
    Task LoadAsync(ITransactionContext transaction, Account account, CancellationToken cancellationToken);
}
