using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>
/// Pays both referral bonuses with a friend's purchase, and takes them back if too little of it is left.
/// </summary>
internal sealed class ReferralService(
    AccountOperations operations,
    IAccountRepository accounts,
    IProfileRepository profiles,
    IProgramRepository programs,
    AccountLoader loader,
    BonusClaimService claims)
{
    /// <summary>
    /// Comes after the purchase's own entry is saved, and costs nothing unless the member was referred.
    /// </summary>
    public ValueTask FollowAsync(
        LockedAccountSet lockedAccounts, Account friend, PurchaseChange change, CancellationToken cancellationToken) =>
        friend.Membership?.Referrer is null ? default : SettleAsync(lockedAccounts, friend, change, cancellationToken);

    /// <summary>
    /// Whether a member is their own referrer, however indirectly, given the first on the way. It locks all on that
    /// way, so that two changes at once cannot close a ring.
    /// </summary>
    public async Task<bool> IsRingAsync(
        ITransactionContext transaction, Account friend, Guid? referrer, CancellationToken cancellationToken)
    {
        HashSet<Account> met = [];
        while (referrer is { } id)
        {
            var above = await accounts.LockAsync(transaction, id, cancellationToken);
            referrer = met.Add(above) ? above.Membership?.Referrer : null;
        }

        return met.Contains(friend);
    }

    /// <summary>Takes both bonuses back for good, since a merge has shown friend and referrer to be one.</summary>
    public async Task UndoAsync(
        LockedAccountSet lockedAccounts, Account merged, List<PaidReferral> referrals,
        CancellationToken cancellationToken)
    {
        var (transaction, actor, now, _, _) = lockedAccounts;
        var rulebook = await programs.GetAsync(transaction, cancellationToken);
        var bonuses = referrals.Where(paid => !paid.IsBack).SelectMany(paid => new[] { paid.Friend, paid.Referrer });
        foreach (var bonus in bonuses.OfType<PaidBonus>())
        {
            await loader.RunAsync(
                transaction, () => merged.MoveBonus(bonus, back: true, now, rulebook, now), cancellationToken);
        }

        var rest = merged.Membership!.Referrals!.Except(referrals).ToList();
        merged.Change(membership => rest is [var first, ..]
            ? membership with { Referrals = rest, Referrer = first.Referrer?.Account ?? membership.Referrer }
            : membership with { Referrals = null, Referrer = null });
        await operations.SaveAsync(transaction, merged, actor, cancellationToken);
    }

    private async Task<bool> ClaimAsync(
        ITransactionContext transaction, Account friend, string? region, CancellationToken cancellationToken)
    {
        var profile = await profiles.FindAsync(transaction, friend, cancellationToken);
        var addresses = BonusClaimService.AddressesOf(friend.Member!.Value, profile, region);
        return await claims.ClaimReferralAsync(transaction, addresses, cancellationToken);
    }

    private async ValueTask SettleAsync(
        LockedAccountSet purchase, Account friend, PurchaseChange change, CancellationToken cancellationToken)
    {
        var (transaction, actor, now, _, _) = purchase;
        var rulebook = await programs.GetAsync(transaction, cancellationToken);
        if (friend.EvaluateReferral(change, rulebook) is not var (before, after))
        {
            return;
        }

        if (before?.IsBack == after.IsBack)
        {
            await SaveAsync(after);
            return;
        }

        if (before is null && !await ClaimAsync(transaction, friend, rulebook.InForceAt(now).Region, cancellationToken))
        {
            friend.Change(membership => membership with { Referrer = null });
            await operations.SaveAsync(transaction, friend, actor, cancellationToken);
            return;
        }

        // An erased friend has no points left to move.
        var own = friend.ClosedAt is null
            ? await MoveAsync(friend, BonusKind.Friend, after.Rule.Friend, after.Friend, now)
            : after.Friend;

        // The referrer's account is in the real present, even while an import goes through the friend's past.
        var (id, theirs) = (after.Referrer?.Account ?? friend.Membership!.Referrer!.Value, after.Referrer);
        var lockedAccounts = await operations.LockAccountSetAsync(transaction, id, actor, cancellationToken);
        if (await lockedAccounts.LockAsync(id, cancellationToken) is { } referrer)
        {
            theirs = await MoveAsync(referrer, BonusKind.Referrer, after.Rule.Referrer, theirs, lockedAccounts.Now);
            await loader.CatchUpAsync(transaction, referrer, lockedAccounts.Now, cancellationToken);
        }

        await SaveAsync(after with { Friend = own, Referrer = theirs });
        await operations.SaveAsync(lockedAccounts, cancellationToken);

        Task SaveAsync(PaidReferral settled)
        {
            friend.Change(its => its with { Referrals = [settled, .. its.Referrals?.Except([before!]) ?? []] });
            return operations.SaveAsync(transaction, friend, actor, cancellationToken);
        }

        ValueTask<PaidBonus?> MoveAsync(
            Account account, BonusKind kind, Points? due, PaidBonus? paid, DateTimeOffset present) =>
            loader.RunAsync(transaction, () =>
            {
                if (paid is not null)
                {
                    account.MoveBonus(paid, after.IsBack, change.At, rulebook, present);
                }

                return before is null ? account.GiveBonus(kind, due, change.At, rulebook, present) : paid;
            }, cancellationToken);
    }
}
