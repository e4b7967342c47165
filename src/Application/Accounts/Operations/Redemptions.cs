using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>Finds redemptions, and keeps a reward's stock and claims in step with them.</summary>
internal sealed class Redemptions(ILedgerRepository ledger, IRewardRepository rewards)
{
    /// <summary>A redeem and a capture may share a reference. The redeem is meant while any of it is left.</summary>
    /// <param name="owner">Other members' are passed over.</param>
    public async Task<Redemption?> FindAsync(
        ITransactionContext transaction, Reference reference, Account owner, CancellationToken cancellation)
    {
        Redemption? found = null;
        foreach (var type in (EntryType[])[EntryType.Redeem, EntryType.Capture])
        {
            if (found is not { Left.IsPositive: true }
                && await FindAsync(transaction, new OperationKey(type, reference), cancellation) is { } redemption
                && owner.Owns(redemption.Entry))
            {
                found = redemption;
            }
        }

        return found;
    }

    public async Task<Redemption?> FindAsync(
        ITransactionContext transaction, OperationKey key, CancellationToken cancellation) =>
        await ledger.FindAsync(transaction, key, cancellation) is { } entry
            ? new Redemption(entry, await ledger.FollowUpsAsync(transaction, entry.Id, cancellation))
            : null;

    /// <summary>A reward goes back into stock with the last of its points, and out again with the first.</summary>
    /// <param name="before">The redemption as it stood before the change.</param>
    public async Task RestockAsync(
        ITransactionContext transaction, Redemption before, Points givenBack, CancellationToken cancellation)
    {
        var isBack = givenBack == before.Left;
        if (before.RewardId is not { } id || (!isBack && before.Left.IsPositive))
        {
            return;
        }

        if (await rewards.LockAsync(transaction, id, cancellation) is { } reward)
        {
            await rewards.SaveAsync(transaction, isBack ? reward.Restock() : reward.Retake(), cancellation);
        }

        await (isBack
            ? rewards.RemoveClaimAsync(transaction, before.Entry.Id, cancellation)
            : rewards.AddClaimAsync(transaction, new(before.Entry.Id, before.Entry.AccountId, id), cancellation));
    }
}
