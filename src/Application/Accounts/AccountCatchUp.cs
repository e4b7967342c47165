using LoyaltyPoints.Domain.Accounts;

namespace LoyaltyPoints.Application.Accounts;

internal static class AccountCatchUp
{
    /// <summary>
    /// Brings an account up to an instant, in memory. Every read and operation does this first, which is why none of
    /// them depends on the sweep. It costs nothing unless something is due.
    /// </summary>
    public static async ValueTask CatchUpAsync(
        this IAccountRepository accounts,
        ITransactionContext transaction,
        Account account,
        DateTimeOffset now,
        CancellationToken cancellation)
    {
        if (account.IsDue(now))
        {
            var nextDue = account.IsNew ? null : await accounts.LoadDueAsync(transaction, account, now, cancellation);
            account.CatchUp(now, nextDue);
        }
    }
}
