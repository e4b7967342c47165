using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>Saves a member's due entries, such as expiries, so that a list can show their ids and hashes.</summary>
internal sealed class MemberCatchUp(
    ITransactionManager transactions,
    AccountOperations operations,
    IMemberQueries members,
    IAccountRepository accounts,
    IProgramRepository programs,
    TimeProvider clock)
{
    public async Task<Account?> FindAndCatchUpAsync(MemberId member, CancellationToken cancellationToken)
    {
        var account = (await members.FindAsync(null, member, null, cancellationToken))?.Account;
        if (account is not null)
        {
            await CatchUpAsync(account, cancellationToken);
        }

        return account;
    }

    public async Task CatchUpAsync(Account account, CancellationToken cancellationToken)
    {
        account.Follow(await programs.GetAsync(null, cancellationToken));
        if (account.IsDue(clock.Now()))
        {
            await transactions.InTransactionAsync(async transaction =>
            {
                var locked = await accounts.LockAsync(transaction, account.Id, cancellationToken);
                await operations.CatchUpAndSaveAsync(transaction, locked, cancellationToken);
            }, cancellationToken);
        }
    }
}
