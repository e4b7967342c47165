using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Orders;

internal sealed class PutOrderHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IOrderRepository orders,
    IProgramRepository programs,
    IBuyerTimestampRepository buyerTimestamps,
    OrderMemberResolver members,
    PurchaseMatcher purchases,
    TillOrderLimits tills,
    AccountOperations operations,
    OrderSettlementService settlements,
    OrderReferralService referrals,
    UnseenPaymentRecorder payments,
    TimeProvider clock) : IRequestHandler<PutOrder, Result<OrderReceipt>>
{
    public Task<Result<OrderReceipt>> Handle(PutOrder command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(async transaction =>
        {
            await accounts.LockAllAsync(transaction, [command.Intent], cancellationToken);
            var stored = await orders.LockAsync(transaction, command.Id!.Value, cancellationToken);

            // For a shop's customer, the connector has found the member already.
            var member = command is { Member: { } named, Customer: null }
                ? await members.LockAsync(transaction, stored, named, cancellationToken)
                : command.Member;
            var lockedAccounts = operations.NewAccountSet(transaction, command.Actor, command.AsOf ?? clock.Now()) with
            {
                ImportedAt = command.AsOf is null ? null : clock.Now(),
            };
            var update = command.ToUpdate(stored, member, lockedAccounts.Now);
            var put = await MergeAsync(lockedAccounts, command, stored, update, cancellationToken);
            var applied = await RefuseAsync(put, cancellationToken) ?? await ApplyAsync(put, cancellationToken);
            if (applied.IsRefused)
            {
                return applied;
            }

            await RecordUnseenPaymentAsync(put, cancellationToken);
            var view = command.Actor.IsTill ? applied.Value.Order.ForTill() : applied.Value.Order;
            return applied.Value with { Order = view, Stale = update.IsStale };
        }, cancellationToken);

    private async ValueTask<PutContext> MergeAsync(
        LockedAccountSet lockedAccounts, PutOrder command, Order? stored, OrderUpdate update,
        CancellationToken cancellationToken)
    {
        var transaction = lockedAccounts.Transaction;
        var merged = update.ApplyTo(
            update.StatesMember ? stored : await members.RefreshMemberAsync(transaction, stored, cancellationToken));
        var earn = await settlements.FindEarnAsync(transaction, stored ?? merged, cancellationToken) is { } entry
            ? await purchases.OfAsync(transaction, entry, cancellationToken)
            : null;

        // An order that never named a member gets the member of the earn that it takes over.
        if (merged.MemberStatedAt is null && earn?.Member is { } buyer)
        {
            merged = merged with { Member = buyer, State = merged.State with { MemberAt = earn.PlacedAt } };
        }

        return new PutContext(lockedAccounts, command, stored, update, merged, earn);
    }

    private async ValueTask<Refusal?> RefuseAsync(PutContext put, CancellationToken cancellationToken)
    {
        if (put.Command.Actor.IsTill
            && await tills.RefuseAsync(put.Accounts, put.Stored, put.Merged, cancellationToken) is { } refusal)
        {
            return refusal;
        }

        if (put is { Command.MustBeNew: true, Earn: not null }
            || (put is { Command.MustBeNew: true, Stored: { } stored } && !put.Merged.HasContentOf(stored)))
        {
            return new Refusal(RefusalCode.ReferenceConflict, $"'{put.Merged.Id}' is the number of another purchase.");
        }

        // Connectors and imports have already made sure that the id is not another purchase's.
        if (put.Command.Origin == OrderSource.Api && await IsOtherPurchaseAsync(put, cancellationToken))
        {
            return new Refusal(
                RefusalCode.ReferenceConflict,
                $"'{put.Merged.Id}' is the number of another purchase. Use another id. If it is the same one, send its "
                + "'member' and 'placedAt'.");
        }

        return null;
    }

    private async ValueTask<bool> IsOtherPurchaseAsync(PutContext put, CancellationToken cancellationToken)
    {
        var (lockedAccounts, command, stored, update, merged, earn) = put;
        var transaction = lockedAccounts.Transaction;

        // A cancellation is no new purchase, so its own time says nothing of when the order was placed.
        var placedAt = command.PlacedAt
            ?? (command.Status == OrderStatus.Cancelled ? null : command.UpdatedAt ?? lockedAccounts.Now);
        return (earn, stored) switch
        {
            ({ IsErased: false }, _) =>
                !await purchases.IsMembersAsync(transaction, earn, merged.Member, cancellationToken)
                || (earn.Source != OrderSource.Api
                    && !await purchases.IsSameAsync(transaction, earn, placedAt, merged.Member, cancellationToken)),
            ({ IsErased: true }, _) => update.Sent.Member is { } name && command.PlacedAt != earn.PlacedAt
                && await buyerTimestamps.FindErasureAsync(transaction, [name.Value], cancellationToken) is null,
            (_, { Source: not OrderSource.Api }) => !await purchases.IsSameAsync(
                transaction, ExistingPurchase.Of(stored), placedAt, update.Sent.Member, cancellationToken),
            _ => false,
        };
    }

    private async Task<Result<OrderReceipt>> ApplyAsync(PutContext put, CancellationToken cancellationToken)
    {
        var (lockedAccounts, command, stored, _, merged, earn) = put;
        var transaction = lockedAccounts.Transaction;
        var next = stored is { IsErased: true } ? stored : merged;
        var program = next.ProgramIn(await programs.GetAsync(transaction, cancellationToken));
        if (program.RefuseOtherCurrency(command.Currency) is { } refusal)
        {
            return refusal;
        }

        if (stored is { IsErased: true } && !OrderVersionPolicy.IsOlder(stored, command.UpdatedAt, lockedAccounts.Now)
            && await referrals.UpdateErasedAsync(lockedAccounts, merged, cancellationToken))
        {
            await orders.SaveAsync(transaction, stored with { UpdatedAt = merged.UpdatedAt }, cancellationToken);
        }

        // Even an unchanged order is settled if it has an earn to take over, or its member is no longer blocked.
        // An unpaid order claims no reference, so a concurrent earn may have got its id.
        if (stored is null || earn is not null || !next.HasContentOf(stored)
            || (stored.State.IsWithheld
                && await lockedAccounts.LockAsync(stored.Member, cancellationToken) is { IsBlocked: false }))
        {
            return await settlements.SettleAsync(lockedAccounts, stored, next, command.Customer, cancellationToken);
        }

        // A later time is saved even so, or a version from between the two could still pass for the newest.
        if ((command.UpdatedAt is not null && (next.UpdatedAt, next.State) != (stored.UpdatedAt, stored.State))
            || (next.ShopKey, next.State.IsFromTill) != (stored.ShopKey, stored.State.IsFromTill))
        {
            await orders.SaveAsync(transaction, next, cancellationToken);
            stored = next;
        }

        var owner = await lockedAccounts.LockAsync(stored.Member, cancellationToken);
        return OrderSettlementService.ReceiptOf(stored, owner, Points.Zero);
    }

    /// <summary>A stale version, or a cancellation, may reveal that the order was paid for a while.</summary>
    private async ValueTask RecordUnseenPaymentAsync(PutContext put, CancellationToken cancellationToken)
    {
        var (lockedAccounts, command, stored, update, merged, _) = put;
        if (update.IsStale && !stored!.IsErased && merged.PaidAt != stored.PaidAt)
        {
            await referrals.UpdateForPastPaymentAsync(lockedAccounts, update.Sent, merged, cancellationToken);
            await payments.RecordAsync(lockedAccounts, update.Sent, merged.UpdatedAt, cancellationToken);
        }
        else if (command.PaidUntil is { } until)
        {
            var paid = merged with { UpdatedAt = merged.PlacedAt };
            await payments.RecordAsync(lockedAccounts, paid, until, cancellationToken);
        }
    }

    /// <param name="Merged">The stored order with the update applied.</param>
    /// <param name="Earn">An earn that has the order's id, and that the order has yet to take over.</param>
    private readonly record struct PutContext(
        LockedAccountSet Accounts, PutOrder Command, Order? Stored, OrderUpdate Update, Order Merged,
        ExistingPurchase? Earn);
}
