using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>
/// Readies a member's entries for listing. A balance can be caught up in memory, but a list shows ids and hashes,
/// so what is due has to be written first.
/// </summary>
internal sealed class MemberSettler(
    ITransactionManager transactions,
    Teller teller,
    IMemberQueries members,
    IAccountRepository accounts,
    TimeProvider clock)
{
    public async Task<Account?> FindSettledAsync(MemberId member, CancellationToken cancellation)
    {
        var account = (await members.FindAsync(null, member, null, cancellation))?.Account;
        if (account is not null && account.IsDue(clock.Now()))
        {
            await transactions.InTransactionAsync(async transaction =>
            {
                var locked = await accounts.LockAsync(transaction, account.Id, cancellation);
                await teller.SettleAsync(transaction, locked, cancellation);
            }, cancellation);
        }

        return account;
    }
}
