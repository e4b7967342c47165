using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Application.Orders;

/// <summary>
/// Takes a locked order through its <see cref="OrderSettlement"/>, and saves it with all that it moved.
/// </summary>
internal sealed class OrderSettlementService(
    IAccountRepository accounts,
    IOrderRepository orders,
    ILedgerRepository ledger,
    IAuditRepository audit,
    IProgramRepository programs,
    IProfileRepository profiles,
    AccountLoader loader,
    AccountOperations operations,
    ReferralService referrals,
    EarnCapRedistributor topUps,
    OrderRedemptionService redemptions) : IOrderSettlementService
{
    /// <summary>No earn has this digest, so none can pass for a repeat of an order.</summary>
    private static readonly byte[] Claim = [0];

    /// <param name="customer">The alias of the shop's customer who placed it.</param>
    public async Task<Result<OrderReceipt>> SettleAsync(
        LockedAccountSet lockedAccounts, Order? stored, Order next, MemberId? customer,
        CancellationToken cancellationToken)
    {
        var transaction = lockedAccounts.Transaction;
        next = await TakeOverAsync(transaction, next, cancellationToken);
        var owner = await lockedAccounts.LockAsync(next.Member, cancellationToken)
            ?? (next is { Member: { } id, Version.Status: OrderStatus.Paid } ? lockedAccounts.Add(
                Account.Open(id)) : null);
        var before = owner?.Balance.Total();
        if (!next.IsErased)
        {
            var former = owner is null ? null
                : await operations.FindAccountBeforeMergeAsync(
                    transaction, owner, next.Member!.Value, next.PlacedAt, cancellationToken);
            var origin = new OperationOrigin(next.Id, next.State.Holdings is null ? Claim : [], next.Note)
            {
                FormerAccount = former,
            };
            var settled = await MoveAsync(
                lockedAccounts, stored, next, owner, null, step => step.Settle(owner!, origin), cancellationToken);
            if (settled.IsRefused)
            {
                return settled.Refusal;
            }

            if (owner is { Membership.HasProvisionalController: true } && IsNewTo(owner, stored, settled.Value)
                && await profiles.FindAsync(transaction, owner, cancellationToken) is { } profile
                && profile.ControlOf(customer?.Value ?? "", owner.Membership) != CustomerControl.Provisional)
            {
                owner.EndProvisionalControl();
            }

            next = settled.Value;
        }

        await SaveAsync(lockedAccounts, stored, next, cancellationToken);
        await FollowReferralsAsync(lockedAccounts, stored, next, next.UpdatedAt, cancellationToken);
        if (next.IsErased)
        {
            await FollowErasedAsync(lockedAccounts, next, cancellationToken);
        }

        return ReceiptOf(next, owner, (owner?.Balance.Total() - before).GetValueOrDefault());
    }

    /// <summary>An erased member's order moves no points of theirs, but their referrer's bonus follows it.</summary>
    /// <returns>Whether the member was referred.</returns>
    public async Task<bool> FollowErasedAsync(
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

    /// <summary>An order that is no longer paid turns out to have been, so a referral may have stood on it.</summary>
    public async Task FollowLatePaymentAsync(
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

    public async Task<Result<Receipt>?> RefundAsync(
        OperationContext context, RefundPurchase refund, CancellationToken cancellationToken)
    {
        var (transaction, account, _, origin, actor, now) = context;
        if (refund.Purchase is not { } id
            || await orders.LockAsync(transaction, id, cancellationToken) is not { } stored)
        {
            return null;
        }

        if (actor.IsTill && !stored.State.IsFromTill)
        {
            return TillLimits.NotItsOrder;
        }

        var lockedAccounts = operations.NewAccountSet(transaction, actor, now);
        if (await lockedAccounts.LockAsync(stored.Member, cancellationToken) != account)
        {
            return new Refusal(RefusalCode.PurchaseNotFound, $"The order '{id}' is not this member's.");
        }

        LedgerEntry? entry = null;
        var refunded = (await TakeOverAsync(transaction, stored, cancellationToken))
            .Refund(refund.Amount, refund.Points);
        var at = refund.OccurredAt ?? now;
        var settled = refunded.Refusal
            ?? await MoveAsync(lockedAccounts, stored, refunded.Value, account, at, Refund, cancellationToken);
        if (settled.IsRefused)
        {
            return settled.Refusal;
        }

        await SaveAsync(lockedAccounts, stored, settled.Value, cancellationToken);
        await FollowReferralsAsync(lockedAccounts, stored, settled.Value, entry!.OccurredAt, cancellationToken);
        return new Receipt(EntrySummary.Of(entry), account.Balance);

        LedgerEntry Refund(OrderSettlement step) => entry = step.Refund(account, origin, at);
    }

    public async Task<Result<Receipt>> AfterSpendAsync(
        OperationContext context, Result<Receipt> spent, CancellationToken cancellationToken) =>
        spent is { IsRefused: false, Value.Entry: { Points.Value: < 0, Reference: { } reference } }
        && await orders.IsNamedAsync(context.Transaction, reference, cancellationToken)
            ? await FollowAsync(context, reference, spent.Value, isNew: true, cancellationToken)
            : spent;

    public Task<Receipt> AfterReverseAsync(
        OperationContext context, Reference redemption, Receipt reversed, CancellationToken cancellationToken) =>
        FollowAsync(context, redemption, reversed, isNew: false, cancellationToken);

    public ValueTask BeforeRefundAsync(
        OperationContext context, FreedPoints? freed, CancellationToken cancellationToken) =>
        topUps.GiveAsync(operations.NewAccountSet(
            context.Transaction, context.Actor, context.Now), context.Account, freed, cancellationToken);

    public async Task AfterUnblockAsync(
        LockedAccountSet lockedAccounts, Account account, CancellationToken cancellationToken)
    {
        var (transaction, member) = (lockedAccounts.Transaction, account.Member!.Value);
        var withheld = await orders.ListWithheldAsync(transaction, member, account.Lineage, cancellationToken);
        await orders.LockAllAsync(transaction, withheld, cancellationToken);
        foreach (var id in withheld)
        {
            // One that is refused, as for too many points, stays withheld.
            var order = (await orders.LockAsync(transaction, id, cancellationToken))!;
            await SettleAsync(lockedAccounts, order, order, order.Alias, cancellationToken);
        }
    }

    /// <summary>An earn that has the order's id is its purchase. This finds one that it has yet to take over.</summary>
    public async ValueTask<LedgerEntry?> FindEarnAsync(
        ITransactionContext transaction, Order order, CancellationToken cancellationToken) =>
        order is { State.Holdings: null, IsErased: false }
            ? await ledger.FindAsync(transaction, new(EntryType.Earn, order.Id), cancellationToken)
            : null;

    private async Task<Receipt> FollowAsync(
        OperationContext context, Reference redemption, Receipt receipt, bool isNew,
        CancellationToken cancellationToken)
    {
        var lockedAccounts = operations.NewAccountSet(context.Transaction, context.Actor, context.Now);
        await redemptions.FollowAsync(lockedAccounts, redemption, isNew, cancellationToken);
        await operations.SaveAsync(lockedAccounts, cancellationToken);
        return receipt with { Balance = context.Account.Balance };
    }

    /// <summary>If the earn's member was erased, so is the order.</summary>
    private async Task<Order> TakeOverAsync(
        ITransactionContext transaction, Order order, CancellationToken cancellationToken)
    {
        if (await FindEarnAsync(transaction, order, cancellationToken) is not { } purchase)
        {
            return order;
        }

        var buyer = await accounts.LockAsync(transaction, purchase.AccountId, cancellationToken);
        order = order.TakeOver(purchase, await ledger.FollowUpsAsync(transaction, purchase.Id, cancellationToken));
        return buyer.ClosedAt is null
            ? order
            : order with { IsErased = true, Member = null, Alias = null, Note = EntryNote.None };
    }

    /// <summary>
    /// Only the pricing can refuse, and it comes first. Points come to the member before any are taken, so that no
    /// debt is made, or forgiven, on the way.
    /// </summary>
    private async Task<Result<Order>> MoveAsync(
        LockedAccountSet lockedAccounts,
        Order? stored,
        Order next,
        Account? owner,
        DateTimeOffset? refundedAt,
        Func<OrderSettlement, LedgerEntry?> settle,
        CancellationToken cancellationToken)
    {
        var (transaction, rulebook) =
            (lockedAccounts.Transaction, await programs.GetAsync(lockedAccounts.Transaction, cancellationToken));
        var settlement = new OrderSettlement(next, stored?.Version, rulebook, lockedAccounts.Now);
        if (await loader.RunAsync(
            transaction, () => settlement.Price(owner, mayGrow: refundedAt is null), cancellationToken)
            is { } refusal)
        {
            return refusal;
        }

        var takeAgain = await redemptions.GiveBackAsync(lockedAccounts, stored, next, cancellationToken);
        var holder = next.Holder is { } id
            ? await lockedAccounts.LockAsync(id, cancellationToken)
            : await lockedAccounts.LockAsync(stored?.Member, cancellationToken);
        if (holder is not null)
        {
            var freed = settlement.Frees(isOwner: holder == owner, refundedAt ?? next.UpdatedAt);
            await topUps.GiveAsync(lockedAccounts, holder, freed, cancellationToken);
            if (holder != owner)
            {
                await loader.RunAsync(
                    transaction, () => settlement.Leave(holder, new(next.Id, [], EntryNote.None)), cancellationToken);
            }
        }

        if (owner is not null)
        {
            await loader.RunAsync(transaction, () => settle(settlement), cancellationToken);
        }

        foreach (var step in takeAgain)
        {
            await step();
        }

        return settlement.Order;
    }

    private async Task SaveAsync(
        LockedAccountSet lockedAccounts, Order? stored, Order order, CancellationToken cancellationToken)
    {
        var (transaction, recordedAt) = (lockedAccounts.Transaction, lockedAccounts.RecordedAt);
        await operations.SaveAsync(lockedAccounts, cancellationToken);
        await orders.SaveAsync(transaction, order, cancellationToken);

        // An entry has its own audit record. A version that made none is recorded here, with no word of the member.
        if (order.State.HasNoEntry && !ReferenceEquals(order.Version, stored?.Version))
        {
            var record = new AuditRecord(
                recordedAt, lockedAccounts.Actor.Name, "order.update", Brief(stored), Brief(order));
            await audit.AppendAsync(transaction, [record with { Subject = order.Id.Value }], cancellationToken);
        }
    }

    private async Task FollowReferralsAsync(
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

    /// <summary>A member whose only order is unpaid has no account yet, and no points.</summary>
    public static OrderReceipt ReceiptOf(Order order, Account? owner, Points change) =>
        new(OrderView.Of(order), change, false, order.Member is null ? null : owner?.Balance ?? default(Balance));

    private static bool IsNewTo(Account account, Order? before, Order after)
    {
        return HasEarned(after) && !HasEarned(before);

        bool HasEarned(Order? order) =>
            order?.State.Holdings?.Any(holding => account.Lineage.Contains(holding.Account)) is true;
    }

    private static string? Brief(Order? order) => order is null ? null
        : ApiJson.Write(new { order.Version.Status, order.Points, Lines = order.Version.Lines.Count });
}
