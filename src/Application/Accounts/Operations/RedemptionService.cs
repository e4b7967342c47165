namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>Finds redemptions, and keeps a reward's stock and claims in step with them.</summary>
internal sealed class RedemptionService(ILedgerRepository ledger, IRewardRepository rewards)
{
    /// <summary>A redeem and a capture may share a reference. The redeem is meant while any of it is left.</summary>
    /// <param name="owner">Other members' redemptions are ignored.</param>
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

    /// <summary>Restocks a reward when all its points are returned, and undoes that if any are retaken.</summary>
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
            var changed = isBack ? reward.Restock(before.Quantity) : reward.Retake(before.Quantity);
            await rewards.SaveAsync(transaction, changed, cancellationToken);
        }

        if (isBack)
        {
            await rewards.RemoveClaimAsync(transaction, before.Entry.Id, cancellationToken);
        }
        else
        {
            var claim = new RewardClaim(before.Entry.Id, before.Entry.AccountId, id, before.Quantity);
            await rewards.AddClaimAsync(transaction, claim, cancellationToken);
        }
    }
}
