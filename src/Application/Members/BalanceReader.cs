using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Members;

/// <summary>Gives a stored member's balance, tier and coming expiries as they are now. It writes nothing.</summary>
internal sealed class BalanceReader(
    IMemberQueries members, AccountLoader loader, IProgramRepository programs, TimeProvider clock)
{
    public async ValueTask<MemberView> ReadAsync(
        ITransactionContext snapshot, StoredMember stored, CancellationToken cancellationToken)
    {
        var (account, expiring) = stored;
        var now = clock.Now();
        await loader.CatchUpAsync(snapshot, account, now, cancellationToken);
        if (expiring.Count > 0 && expiring[0].ExpiresAt <= now)
        {
            expiring = await members.ExpiringAfterAsync(snapshot, account.Id, now, cancellationToken);
        }

        var program = (await programs.GetAsync(snapshot, cancellationToken)).InForceAt(now);
        var tier = await loader.TierAtAsync(snapshot, account, program, now, cancellationToken);
        return MemberView.Of(account.Member!.Value, account.Balance, tier, account.Expiring(expiring));
    }
}
