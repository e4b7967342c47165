using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Application.Orders;

internal sealed class PutOrderHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IOrderRepository orders,
    IProgramRepository programs,
    IBuyerTimestampRepository buyerTimestamps,
    OrderMemberResolver members,
    PurchaseMatcher sources,
    TillOrderLimits tills,
    AccountOperations operations,
    OrderSettlementService settlements,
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
            var version = update.ApplyTo(
                update.StatesMember ? stored : await members.CheckAsync(transaction, stored, cancellationToken));
            var earn = await settlements.FindEarnAsync(transaction, stored ?? version, cancellationToken) is { } entry
                ? await sources.OfAsync(transaction, entry, cancellationToken)
                : null;

            // An order that never named a member leaves the earn that it takes over with its own.
            version = version.MemberStatedAt is null && earn?.Member is { } buyer
                ? version with { Member = buyer, State = version.State with { MemberAt = earn.PlacedAt } }
                : version;
            var refusal = command.Actor.IsTill ? await tills.RefuseAsync(
                lockedAccounts, stored, version, cancellationToken) : null;
            refusal ??= await RefuseAnothersAsync(
                lockedAccounts, command, member, stored, version, earn, cancellationToken);
            var applied = refusal
                ?? await ApplyAsync(lockedAccounts, command, stored, version, earn is not null, cancellationToken);
            if (!applied.IsRefused && update.IsStale && !stored!.IsErased && version.PaidAt != stored.PaidAt)
            {
                await settlements.FollowLatePaymentAsync(lockedAccounts, update.Sent, version, cancellationToken);
                await payments.BookAsync(lockedAccounts, update.Sent, version.UpdatedAt, cancellationToken);
            }
            else if (!applied.IsRefused && command.PaidUntil is { } until)
            {
                await payments.BookAsync(
                    lockedAccounts, version with { UpdatedAt = version.PlacedAt }, until, cancellationToken);
            }

            return applied.Map(receipt => receipt with
            {
                Order = command.Actor.IsTill ? receipt.Order.ForTill() : receipt.Order,
                Stale = update.IsStale,
            });
        }, cancellationToken);

    /// <summary>A connector and an import have already made sure that the order is theirs.</summary>
    private async ValueTask<Refusal?> RefuseAnothersAsync(
        LockedAccountSet lockedAccounts,
        PutOrder command,
        MemberId? named,
        Order? stored,
        Order version,
        ExistingPurchase? earn,
        CancellationToken cancellationToken)
    {
        var transaction = lockedAccounts.Transaction;
        var isAnothers = command.Origin == OrderSource.Api && (earn, stored) switch
        {
            ({ IsErased: false }, _) =>
                !await sources.IsMembersAsync(transaction, earn, version.Member, cancellationToken)
                || (earn.Source != OrderSource.Api && !await IsSameAsync(earn, version.Member)),
            ({ IsErased: true }, _) => named is { } name && command.PlacedAt != earn.PlacedAt
                && await buyerTimestamps.FindErasureAsync(transaction, [name.Value], cancellationToken) is null,
            (_, { Source: not OrderSource.Api }) => !await IsSameAsync(ExistingPurchase.Of(stored), named),
            _ => false,
        };
        return !isAnothers ? null : new Refusal(
            RefusalCode.ReferenceConflict,
            $"'{version.Id}' is the number of another purchase. Use another id. If it is the same one, send its "
            + "'member' and 'placedAt'.");

        // A cancellation is no new purchase, so one with no time is not taken to be of now.
        Task<bool> IsSameAsync(ExistingPurchase known, MemberId? member) => sources.IsSameAsync(
            transaction,
            known,
            command.PlacedAt
                ?? (command.Status == OrderStatus.Cancelled ? null : command.UpdatedAt ?? lockedAccounts.Now),
            member,
            cancellationToken);
    }

    private async Task<Result<OrderReceipt>> ApplyAsync(
        LockedAccountSet lockedAccounts, PutOrder command, Order? stored, Order version, bool hasEarn,
        CancellationToken cancellationToken)
    {
        var transaction = lockedAccounts.Transaction;
        var next = stored is { IsErased: true } ? stored : version;
        var program = next.ProgramIn(await programs.GetAsync(transaction, cancellationToken));
        if (program.RefuseOtherCurrency(command.Currency) is { } other)
        {
            return other;
        }

        if (stored is { IsErased: true } && !OrderVersionPolicy.IsOlder(stored, command.UpdatedAt, lockedAccounts.Now)
            && await settlements.FollowErasedAsync(lockedAccounts, version, cancellationToken))
        {
            await orders.SaveAsync(transaction, stored with { UpdatedAt = version.UpdatedAt }, cancellationToken);
        }

        // An unpaid order claims no reference, so an earn that came at the same moment may have its id.
        if (stored is null || hasEarn || !next.HasContentOf(stored)
            || (stored.State.IsWithheld
                && await lockedAccounts.LockAsync(stored.Member, cancellationToken) is { IsBlocked: false }))
        {
            return await settlements.SettleAsync(lockedAccounts, stored, next, command.Customer, cancellationToken);
        }

        // Later times are kept, or a version from between the two could still pass for the newest.
        if ((command.UpdatedAt is not null && (next.UpdatedAt, next.State) != (stored.UpdatedAt, stored.State))
            || (next.ShopKey, next.State.IsFromTill) != (stored.ShopKey, stored.State.IsFromTill))
        {
            await orders.SaveAsync(transaction, stored = next, cancellationToken);
        }

        return OrderSettlementService.ReceiptOf(
            stored, await lockedAccounts.LockAsync(stored.Member, cancellationToken), Points.Zero);
    }
}
