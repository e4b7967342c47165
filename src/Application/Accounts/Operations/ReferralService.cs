namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>Pays both referral bonuses for a friend's purchase, and takes them back if it is refunded.</summary>
internal sealed class ReferralService(
    AccountOperations operations,
    IAccountRepository accounts,
    IProfileRepository profiles,
    IProgramRepository programs,
    AccountLoader loader,
    BonusClaimService claims)
{
    /// <summary>Call it after the purchase's entry is saved. It does nothing unless the member was referred.</summary>
    public ValueTask FollowAsync(
        LockedAccountSet set, Account friend, PurchaseChange change, CancellationToken cancellationToken) =>
        SettleAsync(set.Transaction, set.Actor, set.Now, friend, change, cancellationToken);

    public ValueTask FollowAsync(
        OperationContext context, PurchaseChange change, CancellationToken cancellationToken) =>
        SettleAsync(context.Transaction, context.Actor, context.Now, context.Account, change, cancellationToken);

    /// <summary>
    /// Whether the chain of referrers from <paramref name="referrer"/> reaches the friend. It locks the whole chain, so
    /// that two concurrent changes cannot make a cycle.
    /// </summary>
    public async Task<bool> LockAndFindCycleAsync(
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

    /// <summary>Undoes referrals between the merged accounts, and drops an unpaid one that closes a cycle.</summary>
    public async Task AfterMergeAsync(
        OperationContext context, List<PaidReferral> selfReferrals, CancellationToken cancellationToken)
    {
        var (transaction, account, _, _, actor, _) = context;
        if (selfReferrals.Count > 0)
        {
            await UndoAsync(context, selfReferrals, cancellationToken);
        }

        var isCycle = account.Membership is { Referrals: null, Referrer: { } unpaid }
            && await LockAndFindCycleAsync(transaction, account, unpaid, cancellationToken);
        account.Change(membership => isCycle ? membership with { Referrer = null } : membership);
        await operations.SaveAsync(transaction, account, actor, cancellationToken);
    }

    private async Task UndoAsync(
        OperationContext context, List<PaidReferral> referrals, CancellationToken cancellationToken)
    {
        var (transaction, merged, _, _, actor, now) = context;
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
        ITransactionContext transaction, Actor actor, DateTimeOffset now, Account friend, PurchaseChange change,
        CancellationToken cancellationToken)
    {
        if (friend.Membership?.Referrer is null)
        {
            return;
        }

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

        // The referrer's account uses the real time, even while the friend's history is being imported.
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
