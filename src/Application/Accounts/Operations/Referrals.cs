using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>
/// Pays both referral bonuses with a friend's purchase, and takes them back if too little of it is left.
/// </summary>
internal sealed class Referrals(
    Teller teller,
    IAccountRepository accounts,
    IProfileRepository profiles,
    IProgramRepository programs,
    AccountLoader loader,
    BonusClaims claims)
{
    /// <summary>
    /// Comes after the purchase's own entry is saved, and costs nothing unless the member was referred.
    /// </summary>
    public ValueTask FollowAsync(
        Sitting sitting, Account friend, PurchaseChange change, CancellationToken cancellation) =>
        friend.Membership?.Referrer is null ? default : SettleAsync(sitting, friend, change, cancellation);

    /// <summary>
    /// Whether a member is their own referrer, however indirectly, given the first on the way. It locks all on that
    /// way, so that two changes at once cannot close a ring.
    /// </summary>
    public async Task<bool> IsRingAsync(
        ITransactionContext transaction, Account friend, Guid? referrer, CancellationToken cancellation)
    {
        HashSet<Account> met = [];
        while (referrer is { } id)
        {
            var above = await accounts.LockAsync(transaction, id, cancellation);
            referrer = met.Add(above) ? above.Membership?.Referrer : null;
        }

        return met.Contains(friend);
    }

    /// <summary>Takes both bonuses back for good, since a merge has shown friend and referrer to be one.</summary>
    public async Task UndoAsync(
        Sitting sitting, Account merged, List<PaidReferral> referrals, CancellationToken cancellation)
    {
        var (transaction, actor, now, _, _) = sitting;
        var rulebook = await programs.GetAsync(transaction, cancellation);
        var bonuses = referrals.Where(paid => !paid.IsBack).SelectMany(paid => new[] { paid.Friend, paid.Referrer });
        foreach (var bonus in bonuses.OfType<PaidBonus>())
        {
            await loader.RunAsync(transaction, () => merged.Move(bonus, back: true, now, rulebook, now), cancellation);
        }

        var rest = merged.Membership!.Referrals!.Except(referrals).ToList();
        merged.Change(membership => rest is [var first, ..]
            ? membership with { Referrals = rest, Referrer = first.Referrer?.Account ?? membership.Referrer }
            : membership with { Referrals = null, Referrer = null });
        await teller.SaveAsync(transaction, merged, actor, cancellation);
    }

    private async Task<bool> ClaimAsync(
        ITransactionContext transaction, Account friend, string? region, CancellationToken cancellation)
    {
        var profile = await profiles.FindAsync(transaction, friend, cancellation);
        var addresses = BonusClaims.AddressesOf(friend.Member!.Value, profile, region);
        return await claims.ClaimReferralAsync(transaction, addresses, cancellation);
    }

    private async ValueTask SettleAsync(
        Sitting purchase, Account friend, PurchaseChange change, CancellationToken cancellation)
    {
        var (transaction, actor, now, _, _) = purchase;
        var rulebook = await programs.GetAsync(transaction, cancellation);
        if (friend.JudgeReferral(change, rulebook) is not var (before, after))
        {
            return;
        }

        if (before?.IsBack == after.IsBack)
        {
            await SaveAsync(after);
            return;
        }

        if (before is null && !await ClaimAsync(transaction, friend, rulebook.InForceAt(now).Region, cancellation))
        {
            friend.Change(membership => membership with { Referrer = null });
            await teller.SaveAsync(transaction, friend, actor, cancellation);
            return;
        }

        // An erased friend has no points left to move.
        var own = friend.ClosedAt is null
            ? await MoveAsync(friend, BonusKind.Friend, after.Rule.Friend, after.Friend, now)
            : after.Friend;

        // The referrer's account is in the real present, even while an import goes through the friend's past.
        var (id, theirs) = (after.Referrer?.Account ?? friend.Membership!.Referrer!.Value, after.Referrer);
        var sitting = await teller.SitAsync(transaction, id, actor, cancellation);
        if (await sitting.OpenAsync(id, cancellation) is { } referrer)
        {
            theirs = await MoveAsync(referrer, BonusKind.Referrer, after.Rule.Referrer, theirs, sitting.Now);
            await loader.CatchUpAsync(transaction, referrer, sitting.Now, cancellation);
        }

        await SaveAsync(after with { Friend = own, Referrer = theirs });
        await teller.SaveAsync(sitting, cancellation);

        Task SaveAsync(PaidReferral settled)
        {
            friend.Change(its => its with { Referrals = [settled, .. its.Referrals?.Except([before!]) ?? []] });
            return teller.SaveAsync(transaction, friend, actor, cancellation);
        }

        ValueTask<PaidBonus?> MoveAsync(
            Account account, BonusKind kind, Points? due, PaidBonus? paid, DateTimeOffset present) =>
            loader.RunAsync(transaction, () =>
            {
                if (paid is not null)
                {
                    account.Move(paid, after.IsBack, change.At, rulebook, present);
                }

                return before is null ? account.Give(kind, due, change.At, rulebook, present) : paid;
            }, cancellation);
    }
}
