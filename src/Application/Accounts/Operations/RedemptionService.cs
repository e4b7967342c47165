using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>Finds redemptions, and keeps a reward's stock and claims in step with them.</summary>
internal sealed class RedemptionService(ILedgerRepository ledger, IRewardRepository rewards)
{
    /// <summary>A redeem and a capture may share a reference. The redeem is meant while any of it is left.</summary>
    /// <param name="owner">Other members' are passed over.</param>
    public async Task<Redemption?> FindAsync(
        ITransactionContext transaction, Reference reference, Account owner, CancellationToken cancellationToken)
    {
        Redemption? found = null;
        foreach (var type in (EntryType[])[EntryType.Redeem, EntryType.Capture])
        {
            if (found is not { Left.IsPositive: true }
                && await FindAsync(transaction, new OperationKey(type, reference), cancellationToken) is { } redemption
                && owner.Owns(redemption.Entry))
            {
                found = redemption;
            }
        }

        return found;
    }

    public async Task<Redemption?> FindAsync(
        ITransactionContext transaction, OperationKey key, CancellationToken cancellationToken) =>
        await ledger.FindAsync(transaction, key, cancellationToken) is { } entry
            ? new Redemption(entry, await ledger.FollowUpsAsync(transaction, entry.Id, cancellationToken))
            : null;

    /// <summary>A reward goes back into stock with the last of its points, and out again with the first.</summary>
    /// <param name="before">The redemption as it stood before the change.</param>
    public async Task RestockAsync(
        ITransactionContext transaction, Redemption before, Points givenBack, CancellationToken cancellationToken)
    {
        var isBack = givenBack == before.Left;
        if (before.RewardId is not { } id || (!isBack && before.Left.IsPositive))
        {
            return;
        }

        if (await rewards.LockAsync(transaction, id, cancellationToken) is { } reward)
        {
            await rewards.SaveAsync(transaction, isBack ? reward.Restock() : reward.Retake(), cancellationToken);
        }

        await (isBack
            ? rewards.RemoveClaimAsync(transaction, before.Entry.Id, cancellationToken)
            : rewards.AddClaimAsync(transaction, new(before.Entry.Id, before.Entry.AccountId, id), cancellationToken));
    }
}
