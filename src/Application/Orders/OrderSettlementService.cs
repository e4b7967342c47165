using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Orders;

/// <summary>Runs a locked order's <see cref="OrderSettlement"/>, and saves it with the accounts that changed.</summary>
internal sealed class OrderSettlementService(
    IAccountRepository accounts,
    IOrderRepository orders,
    ILedgerRepository ledger,
    IAuditRepository audit,
    IProgramRepository programs,
    IProfileRepository profiles,
    AccountLoader loader,
    AccountOperations operations,
    OrderReferralService referrals,
    EarnCapRedistributor topUps,
    OrderRedemptionService redemptions,
    OrderStampService stamps)
{
    /// <summary>No earn has this fingerprint, so an earn with the order's id is never taken for a repeat.</summary>
    private static readonly byte[] OrderFingerprint = [0];

    /// <param name="customer">The alias of the shop's customer who placed it.</param>
    public async Task<Result<OrderReceipt>> SettleAsync(
        LockedAccountSet lockedAccounts, Order? stored, Order next, MemberId? customer,
        CancellationToken cancellationToken)
    {
        var transaction = lockedAccounts.Transaction;
        next = await TakeOverAsync(transaction, next, cancellationToken);
        var owner = await lockedAccounts.LockAsync(next.Member, cancellationToken);
        if (owner is null && next is { Member: { } id, Version.Status: OrderStatus.Paid })
        {
            owner = await lockedAccounts.OpenAsync(id, cancellationToken);
        }

        var before = owner?.Balance.Total();
        var isNew = next.State.Holdings is null;
        if (!next.IsErased)
        {
            var former = owner is null ? null
                : await operations.FindAccountBeforeMergeAsync(
                    transaction, owner, next.Member!.Value, next.PlacedAt, cancellationToken);
            var origin = new OperationOrigin(next.Id, next.State.Holdings is null ? OrderFingerprint : [], next.Note)
            {
                FormerAccount = former,
            };
            var settled = await MoveAsync(
                lockedAccounts, stored, next, owner, null, step => step.Settle(owner!, origin), cancellationToken);
            if (settled.IsRefused)
            {
                return settled.Refusal;
            }

            // Points from anyone but the customer who created the member end that customer's provisional control.
            if (owner is { Membership.HasProvisionalController: true } && IsNewTo(owner, stored, settled.Value)
                && await profiles.FindAsync(transaction, owner, cancellationToken) is { } profile
                && profile.ControlOf(customer?.Value ?? "", owner.Membership) != CustomerControl.Provisional)
            {
                owner.EndProvisionalControl();
            }

            next = settled.Value;
        }

        await SaveAsync(lockedAccounts, stored, next, owner, isNew, cancellationToken);
        await referrals.UpdateAsync(lockedAccounts, stored, next, next.UpdatedAt, cancellationToken);
        if (next.IsErased)
        {
            await referrals.UpdateErasedAsync(lockedAccounts, next, cancellationToken);
        }

        return ReceiptOf(next, owner, (owner?.Balance.Total() - before).GetValueOrDefault());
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

        await SaveAsync(lockedAccounts, stored, settled.Value, account, isNew: false, cancellationToken);
        await referrals.UpdateAsync(lockedAccounts, stored, settled.Value, entry!.OccurredAt, cancellationToken);
        return new Receipt(EntrySummary.Of(entry), account.Balance);

        LedgerEntry Refund(OrderSettlement step) => entry = step.Refund(account, origin, at);
    }

    /// <summary>The earn that has the order's id as its reference, if the order has yet to take it over.</summary>
    public async ValueTask<LedgerEntry?> FindEarnAsync(
        ITransactionContext transaction, Order order, CancellationToken cancellationToken) =>
        order is { State.Holdings: null, IsErased: false }
        && await ledger.FindAsync(transaction, new(EntryType.Earn, order.Id), cancellationToken) is { } earn
        // An order's own earn means that it was made since it was found missing. Saving it then fails, and is retried.
        && earn.Explain().Order is null
            ? earn
            : null;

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
    /// Only the pricing can refuse, and it comes first. Points are given before any are taken, so that no debt arises,
    /// or is forgiven, in between.
    /// </summary>
    private async Task<Result<Order>> MoveAsync(
        LockedAccountSet lockedAccounts, Order? stored, Order next, Account? owner, DateTimeOffset? refundedAt,
        Func<OrderSettlement, LedgerEntry?> settle, CancellationToken cancellationToken)
    {
        var transaction = lockedAccounts.Transaction;
        var rulebook = await programs.GetAsync(transaction, cancellationToken);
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
                    transaction, () => settlement.TakeBack(holder, new(next.Id, [], EntryNote.None)),
                    cancellationToken);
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

    /// <param name="isNew">Whether it had not earned before.</param>
    private async Task SaveAsync(
        LockedAccountSet lockedAccounts, Order? stored, Order order, Account? owner, bool isNew,
        CancellationToken cancellationToken)
    {
        var (transaction, recordedAt) = (lockedAccounts.Transaction, lockedAccounts.RecordedAt);
        await operations.SaveAsync(lockedAccounts, cancellationToken);
        order = await stamps.UpdateAsync(lockedAccounts, order, owner, isNew, cancellationToken);
        await orders.SaveAsync(transaction, order, cancellationToken);

        // A ledger entry has its own audit record. A version that made no entry gets one here, without the member.
        if (order.State.HasNoEntry && !ReferenceEquals(order.Version, stored?.Version))
        {
            var record = new AuditRecord(
                recordedAt, lockedAccounts.Actor, "order.update", ForAudit(stored), ForAudit(order));
            await audit.AppendAsync(transaction, [record with { Subject = order.Id.Value }], cancellationToken);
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

    private static string? ForAudit(Order? order) => order is null ? null
        : ApiJson.Write(new { order.Version.Status, order.Points, Lines = order.Version.Lines.Count });
}
