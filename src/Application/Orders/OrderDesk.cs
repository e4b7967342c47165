using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Orders;

/// <summary>Takes a locked order through its <see cref="Settlement"/>, and saves it with all that it moved.</summary>
internal sealed class OrderDesk(
    IAccountRepository accounts,
    IOrderRepository orders,
    ILedgerRepository ledger,
    IAuditRepository audit,
    IProgramRepository programs,
    IProfileRepository profiles,
    AccountLoader loader,
    Teller teller,
    Referrals referrals,
    CapTopUps topUps,
    OrderRedemptions redemptions) : IOrderDesk
{
    /// <summary>No earn has this digest, so none can pass for a repeat of an order.</summary>
    private static readonly byte[] Claim = [0];

    /// <param name="customer">The alias of the shop's customer who placed it.</param>
    public async Task<Result<OrderReceipt>> SettleAsync(
        Sitting sitting, Order? stored, Order next, MemberId? customer, CancellationToken cancellation)
    {
        var transaction = sitting.Transaction;
        next = await TakeOverAsync(transaction, next, cancellation);
        var owner = await sitting.OpenAsync(next.Member, cancellation)
            ?? (next is { Member: { } id, Version.Status: OrderStatus.Paid } ? sitting.Add(Account.Open(id)) : null);
        var before = owner?.Balance.Total();
        if (!next.IsErased)
        {
            var former = owner is null ? null
                : await teller.FormerAsync(transaction, owner, next.Member!.Value, next.PlacedAt, cancellation);
            var origin = new Origin(next.Id, next.Standing.Holdings is null ? Claim : [], next.Note)
            {
                FormerAccount = former,
            };
            var settled = await MoveAsync(
                sitting, stored, next, owner, null, step => step.Settle(owner!, origin), cancellation);
            if (settled.IsRefused)
            {
                return settled.Refusal;
            }

            if (owner is { Membership.HasProvisionalController: true } && IsNewTo(owner, stored, settled.Value)
                && await profiles.FindAsync(transaction, owner, cancellation) is { } profile
                && profile.ControlOf(customer?.Value ?? "", owner.Membership) != CustomerControl.Provisional)
            {
                owner.EndProvisionalControl();
            }

            next = settled.Value;
        }

        await SaveAsync(sitting, stored, next, cancellation);
        await FollowReferralsAsync(sitting, stored, next, next.UpdatedAt, cancellation);
        if (next.IsErased)
        {
            await FollowErasedAsync(sitting, next, cancellation);
        }

        return ReceiptOf(next, owner, (owner?.Balance.Total() - before).GetValueOrDefault());
    }

    /// <summary>An erased member's order moves no points of theirs, but their referrer's bonus follows it.</summary>
    /// <returns>Whether the member was referred.</returns>
    public async Task<bool> FollowErasedAsync(Sitting sitting, Order version, CancellationToken cancellation)
    {
        if (version.Standing.Terms is not { } terms
            || await accounts.LockAsync(sitting.Transaction, terms.Account, cancellation)
                is not { ClosedAt: not null, Membership.Referrals: not null } friend)
        {
            return false;
        }

        // With the same amount before and after, no order can start a referral anew.
        var amount = version.AmountBought(await programs.GetAsync(sitting.Transaction, cancellation));
        await referrals.FollowAsync(sitting, friend, new(version.Id, amount, amount, version.UpdatedAt), cancellation);
        return true;
    }

    /// <summary>An order that is no longer paid turns out to have been, so a referral may have stood on it.</summary>
    public async Task FollowLatePaymentAsync(Sitting sitting, Order paid, Order newest, CancellationToken cancellation)
    {
        var rulebook = await programs.GetAsync(sitting.Transaction, cancellation);
        if (newest.AmountBought(rulebook) == Money.Zero
            && await sitting.OpenAsync(newest.Member, cancellation) is { } friend)
        {
            var amount = paid.AmountBought(rulebook);
            await referrals.FollowAsync(sitting, friend, new(paid.Id, Money.Zero, amount, paid.PlacedAt), cancellation);
            await referrals.FollowAsync(
                sitting, friend, new(paid.Id, amount, Money.Zero, newest.UpdatedAt), cancellation);
        }
    }

    public async Task<Result<Receipt>?> RefundAsync(Visit visit, RefundPurchase refund, CancellationToken cancellation)
    {
        var (transaction, account, _, origin, actor, now) = visit;
        if (refund.Purchase is not { } id || await orders.LockAsync(transaction, id, cancellation) is not { } stored)
        {
            return null;
        }

        if (actor.IsTill && !stored.Standing.IsFromTill)
        {
            return TillLimits.NotItsOrder;
        }

        var sitting = teller.Sit(transaction, actor, now);
        if (await sitting.OpenAsync(stored.Member, cancellation) != account)
        {
            return new Refusal(RefusalCode.PurchaseNotFound, $"The order '{id}' is not this member's.");
        }

        LedgerEntry? entry = null;
        var refunded = (await TakeOverAsync(transaction, stored, cancellation)).Refund(refund.Amount, refund.Points);
        var at = refund.OccurredAt ?? now;
        var settled = refunded.Refusal
            ?? await MoveAsync(sitting, stored, refunded.Value, account, at, Refund, cancellation);
        if (settled.IsRefused)
        {
            return settled.Refusal;
        }

        await SaveAsync(sitting, stored, settled.Value, cancellation);
        await FollowReferralsAsync(sitting, stored, settled.Value, entry!.OccurredAt, cancellation);
        return new Receipt(EntrySummary.Of(entry), account.Balance);

        LedgerEntry Refund(Settlement step) => entry = step.Refund(account, origin, at);
    }

    public async Task<Result<Receipt>> AfterSpendAsync(
        Visit visit, Result<Receipt> spent, CancellationToken cancellation) =>
        spent is { IsRefused: false, Value.Entry: { Points.Value: < 0, Reference: { } reference } }
        && await orders.IsNamedAsync(visit.Transaction, reference, cancellation)
            ? await FollowAsync(visit, reference, spent.Value, isNew: true, cancellation)
            : spent;

    public Task<Receipt> AfterReverseAsync(
        Visit visit, Reference redemption, Receipt reversed, CancellationToken cancellation) =>
        FollowAsync(visit, redemption, reversed, isNew: false, cancellation);

    public ValueTask BeforeRefundAsync(Visit visit, FreedPoints? freed, CancellationToken cancellation) =>
        topUps.GiveAsync(teller.Sit(visit.Transaction, visit.Actor, visit.Now), visit.Account, freed, cancellation);

    public async Task AfterUnblockAsync(Sitting sitting, Account account, CancellationToken cancellation)
    {
        var (transaction, member) = (sitting.Transaction, account.Member!.Value);
        var withheld = await orders.ListWithheldAsync(transaction, member, account.Lineage, cancellation);
        await orders.LockAllAsync(transaction, withheld, cancellation);
        foreach (var id in withheld)
        {
            // One that is refused, as for too many points, stays withheld.
            var order = (await orders.LockAsync(transaction, id, cancellation))!;
            await SettleAsync(sitting, order, order, order.Alias, cancellation);
        }
    }

    /// <summary>An earn that has the order's id is its purchase. This finds one that it has yet to take over.</summary>
    public async ValueTask<LedgerEntry?> FindEarnAsync(
        ITransactionContext transaction, Order order, CancellationToken cancellation) =>
        order is { Standing.Holdings: null, IsErased: false }
            ? await ledger.FindAsync(transaction, new(EntryType.Earn, order.Id), cancellation)
            : null;

    private async Task<Receipt> FollowAsync(
        Visit visit, Reference redemption, Receipt receipt, bool isNew, CancellationToken cancellation)
    {
        var sitting = teller.Sit(visit.Transaction, visit.Actor, visit.Now);
        await redemptions.FollowAsync(sitting, redemption, isNew, cancellation);
        await teller.SaveAsync(sitting, cancellation);
        return receipt with { Balance = visit.Account.Balance };
    }

    /// <summary>If the earn's member was erased, so is the order.</summary>
    private async Task<Order> TakeOverAsync(
        ITransactionContext transaction, Order order, CancellationToken cancellation)
    {
        if (await FindEarnAsync(transaction, order, cancellation) is not { } purchase)
        {
            return order;
        }

        var buyer = await accounts.LockAsync(transaction, purchase.AccountId, cancellation);
        order = order.TakeOver(purchase, await ledger.FollowUpsAsync(transaction, purchase.Id, cancellation));
        return buyer.ClosedAt is null
            ? order
            : order with { IsErased = true, Member = null, Alias = null, Note = Note.None };
    }

    /// <summary>
    /// Only the pricing can refuse, and it comes first. Points come to the member before any are taken, so that no
    /// debt is made, or forgiven, on the way.
    /// </summary>
    private async Task<Result<Order>> MoveAsync(
        Sitting sitting,
        Order? stored,
        Order next,
        Account? owner,
        DateTimeOffset? refundedAt,
        Func<Settlement, LedgerEntry?> settle,
        CancellationToken cancellation)
    {
        var (transaction, rulebook) = (sitting.Transaction, await programs.GetAsync(sitting.Transaction, cancellation));
        var settlement = new Settlement(next, stored?.Version, rulebook, sitting.Now);
        if (await loader.RunAsync(transaction, () => settlement.Price(owner, mayGrow: refundedAt is null), cancellation)
            is { } refusal)
        {
            return refusal;
        }

        var takeAgain = await redemptions.GiveBackAsync(sitting, stored, next, cancellation);
        var holder = next.Holder is { } id
            ? await sitting.OpenAsync(id, cancellation)
            : await sitting.OpenAsync(stored?.Member, cancellation);
        if (holder is not null)
        {
            var freed = settlement.Frees(isOwner: holder == owner, refundedAt ?? next.UpdatedAt);
            await topUps.GiveAsync(sitting, holder, freed, cancellation);
            if (holder != owner)
            {
                await loader.RunAsync(
                    transaction, () => settlement.Leave(holder, new(next.Id, [], Note.None)), cancellation);
            }
        }

        if (owner is not null)
        {
            await loader.RunAsync(transaction, () => settle(settlement), cancellation);
        }

        foreach (var step in takeAgain)
        {
            await step();
        }

        return settlement.Order;
    }

    private async Task SaveAsync(Sitting sitting, Order? stored, Order order, CancellationToken cancellation)
    {
        var (transaction, recordedAt) = (sitting.Transaction, sitting.RecordedAt);
        await teller.SaveAsync(sitting, cancellation);
        await orders.SaveAsync(transaction, order, cancellation);

        // An entry has its own audit record. A version that made none is recorded here, with no word of the member.
        if (order.Standing.IsUntold && !ReferenceEquals(order.Version, stored?.Version))
        {
            var record = new AuditRecord(recordedAt, sitting.Actor.Name, "order.update", Brief(stored), Brief(order));
            await audit.AppendAsync(transaction, [record with { Subject = order.Id.Value }], cancellation);
        }
    }

    private async Task FollowReferralsAsync(
        Sitting sitting, Order? stored, Order order, DateTimeOffset at, CancellationToken cancellation)
    {
        var owner = await sitting.OpenAsync(order.Member, cancellation);
        var earlier = await sitting.OpenAsync(stored?.Member, cancellation);
        foreach (var friend in new[] { earlier, owner }.Distinct().Where(one => one?.Membership?.Referrer is not null))
        {
            var rulebook = await programs.GetAsync(sitting.Transaction, cancellation);
            var before = friend == earlier && !stored!.Standing.IsWithheld ? stored.AmountBought(rulebook) : Money.Zero;
            var after = friend == owner ? order.AmountBought(rulebook) : Money.Zero;
            var change = new PurchaseChange(order.Id, before, after, after > before ? order.PlacedAt : at);
            await referrals.FollowAsync(sitting, friend!, change, cancellation);
        }
    }

    /// <summary>A member whose only order is unpaid has no account yet, and no points.</summary>
    public static OrderReceipt ReceiptOf(Order order, Account? owner, Points change) =>
        new(OrderView.Of(order), change, false, order.Member is null ? null : owner?.Balance ?? default(Balance));

    private static bool IsNewTo(Account account, Order? before, Order after)
    {
        return HasEarned(after) && !HasEarned(before);

        bool HasEarned(Order? order) =>
            order?.Standing.Holdings?.Any(holding => account.Lineage.Contains(holding.Account)) is true;
    }

    private static string? Brief(Order? order) => order is null ? null
        : WireJson.Write(new { order.Version.Status, order.Points, Lines = order.Version.Lines.Count });
}
