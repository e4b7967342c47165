using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Orders;

/// <summary>Updates a referral when an order changes what the referred member has bought.</summary>
internal sealed class OrderReferralService(
    IAccountRepository accounts, IProgramRepository programs, ReferralService referrals)
{
    public async Task UpdateAsync(
        LockedAccountSet lockedAccounts, Order? stored, Order order, DateTimeOffset at,
        CancellationToken cancellationToken)
    {
        var owner = await lockedAccounts.LockAsync(order.Member, cancellationToken);
        var earlier = await lockedAccounts.LockAsync(stored?.Member, cancellationToken);
        foreach (var friend in new[] { earlier, owner }.Distinct().Where(one => one?.Membership?.Referrer is not null))
        {
            var rulebook = await programs.GetAsync(lockedAccounts.Transaction, cancellationToken);
            var before = friend == earlier && !stored!.State.IsWithheld ? stored.AmountBought(rulebook) : Money.Zero;
            var after = friend == owner ? order.AmountBought(rulebook) : Money.Zero;
            var change = new PurchaseChange(order.Id, before, after, after > before ? order.PlacedAt : at);
            await referrals.FollowAsync(lockedAccounts, friend!, change, cancellationToken);
        }
    }

    /// <summary>An erased member's order moves no points of theirs, but still affects their referrer's bonus.</summary>
    /// <returns>Whether the member was referred.</returns>
    public async Task<bool> UpdateErasedAsync(
        LockedAccountSet lockedAccounts, Order version, CancellationToken cancellationToken)
    {
        if (version.State.Terms is not { } terms
            || await accounts.LockAsync(lockedAccounts.Transaction, terms.Account, cancellationToken)
                is not { ClosedAt: not null, Membership.Referrals: not null } friend)
        {
            return false;
        }

        // With the same amount before and after, no order can start a referral anew.
        var amount = version.AmountBought(await programs.GetAsync(lockedAccounts.Transaction, cancellationToken));
        await referrals.FollowAsync(
            lockedAccounts, friend, new(version.Id, amount, amount, version.UpdatedAt), cancellationToken);
        return true;
    }

    /// <summary>An unpaid order turns out to have been paid once, when it may have qualified a referral.</summary>
    public async Task UpdateForPastPaymentAsync(
        LockedAccountSet lockedAccounts, Order paid, Order newest, CancellationToken cancellationToken)
    {
        var rulebook = await programs.GetAsync(lockedAccounts.Transaction, cancellationToken);
        if (newest.AmountBought(rulebook) == Money.Zero
            && await lockedAccounts.LockAsync(newest.Member, cancellationToken) is { } friend)
        {
            var amount = paid.AmountBought(rulebook);
            await referrals.FollowAsync(
                lockedAccounts, friend, new(paid.Id, Money.Zero, amount, paid.PlacedAt), cancellationToken);
            await referrals.FollowAsync(
                lockedAccounts, friend, new(paid.Id, amount, Money.Zero, newest.UpdatedAt), cancellationToken);
        }
    }
}
