using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>Saves the due entries of up to <see cref="BatchSize"/> accounts, and returns their count.</summary>
public sealed record SweepAccounts : IRequest<Result<int>>
{
    public const int BatchSize = 100;
}

internal sealed class SweepAccountsHandler(
    ITransactionManager transactions, AccountOperations operations, IAccountRepository accounts, TimeProvider clock)
    : IRequestHandler<SweepAccounts, Result<int>>
{
    public Task<Result<int>> Handle(SweepAccounts command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<int>>(async transaction =>
        {
            var due = await accounts.LockDueAsync(transaction, clock.Now(), SweepAccounts.BatchSize, cancellationToken);
            foreach (var account in due)
            {
                await operations.CatchUpAndSaveAsync(transaction, account, cancellationToken);
            }

            return due.Count;
        }, cancellationToken);
}
