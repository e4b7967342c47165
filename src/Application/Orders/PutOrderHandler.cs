using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Orders;

internal sealed class PutOrderHandler(
    ITransactionManager transactions,
    IAccountRepository accounts,
    IOrderRepository orders,
    IProgramRepository programs,
    IBuyerMarkRepository marks,
    OrderMembers members,
    OrderSources sources,
    TillOrderLimits tills,
    Teller teller,
    OrderDesk desk,
    UnseenPayments payments,
    TimeProvider clock) : IRequestHandler<PutOrder, Result<OrderReceipt>>
{
    public Task<Result<OrderReceipt>> Handle(PutOrder command, CancellationToken cancellation) =>
        transactions.InTransactionAsync(async transaction =>
        {
            await accounts.LockAllAsync(transaction, [command.Intent], cancellation);
            var stored = await orders.LockAsync(transaction, command.Id!.Value, cancellation);

            // For a shop's customer, the connector has found the member already.
            var member = command is { Member: { } named, Customer: null }
                ? await members.LockAsync(transaction, stored, named, cancellation)
                : command.Member;
            var sitting = teller.Sit(transaction, command.Actor, command.AsOf ?? clock.Now()) with
            {
                ImportedAt = command.AsOf is null ? null : clock.Now(),
            };
            var update = command.Over(stored, member, sitting.Now);
            var version = update.ApplyTo(
                update.StatesMember ? stored : await members.CheckAsync(transaction, stored, cancellation));
            var earn = await desk.FindEarnAsync(transaction, stored ?? version, cancellation) is { } entry
                ? await sources.OfAsync(transaction, entry, cancellation)
                : null;

            // An order that never named a member leaves the earn that it takes over with its own.
            version = version.MemberStatedAt is null && earn?.Member is { } buyer
                ? version with { Member = buyer, Standing = version.Standing with { MemberAt = earn.PlacedAt } }
                : version;
            var refusal = command.Actor.IsTill ? await tills.RefuseAsync(sitting, stored, version, cancellation) : null;
            refusal ??= await RefuseAnothersAsync(sitting, command, member, stored, version, earn, cancellation);
            var applied = refusal
                ?? await ApplyAsync(sitting, command, stored, version, earn is not null, cancellation);
            if (!applied.IsRefused && update.IsStale && !stored!.IsErased && version.PaidAt != stored.PaidAt)
            {
                await desk.FollowLatePaymentAsync(sitting, update.Sent, version, cancellation);
                await payments.BookAsync(sitting, update.Sent, version.UpdatedAt, cancellation);
            }
            else if (!applied.IsRefused && command.PaidUntil is { } until)
            {
                await payments.BookAsync(sitting, version with { UpdatedAt = version.PlacedAt }, until, cancellation);
            }

            return applied.Map(receipt => receipt with
            {
                Order = command.Actor.IsTill ? receipt.Order.ForTill() : receipt.Order,
                Stale = update.IsStale,
            });
        }, cancellation);

    /// <summary>A connector and an import have already made sure that the order is theirs.</summary>
    private async ValueTask<Refusal?> RefuseAnothersAsync(
        Sitting sitting,
        PutOrder command,
        MemberId? named,
        Order? stored,
        Order version,
        KnownPurchase? earn,
        CancellationToken cancellation)
    {
        var transaction = sitting.Transaction;
        var isAnothers = command.Origin == OrderSource.Api && (earn, stored) switch
        {
            ({ IsErased: false }, _) => !await sources.IsMembersAsync(transaction, earn, version.Member, cancellation)
                || (earn.Source != OrderSource.Api && !await IsSameAsync(earn, version.Member)),
            ({ IsErased: true }, _) => named is { } name && command.PlacedAt != earn.PlacedAt
                && await marks.FindErasureAsync(transaction, [name.Value], cancellation) is null,
            (_, { Source: not OrderSource.Api }) => !await IsSameAsync(KnownPurchase.Of(stored), named),
            _ => false,
        };
        return !isAnothers ? null : new Refusal(
            RefusalCode.ReferenceConflict,
            $"'{version.Id}' is the number of another purchase. Use another id. If it is the same one, send its "
            + "'member' and 'placedAt'.");

        // A cancellation is no new purchase, so one with no time is not taken to be of now.
        Task<bool> IsSameAsync(KnownPurchase known, MemberId? member) => sources.IsSameAsync(
            transaction,
            known,
            command.PlacedAt ?? (command.Status == OrderStatus.Cancelled ? null : command.UpdatedAt ?? sitting.Now),
            member,
            cancellation);
    }

    private async Task<Result<OrderReceipt>> ApplyAsync(
        Sitting sitting, PutOrder command, Order? stored, Order version, bool hasEarn, CancellationToken cancellation)
    {
        var transaction = sitting.Transaction;
        var next = stored is { IsErased: true } ? stored : version;
        var program = next.ProgramIn(await programs.GetAsync(transaction, cancellation));
        if (program.RefuseOther(command.Currency) is { } other)
        {
            return other;
        }

        if (stored is { IsErased: true } && !stored.IsNewerThan(command.UpdatedAt, sitting.Now)
            && await desk.FollowErasedAsync(sitting, version, cancellation))
        {
            await orders.SaveAsync(transaction, stored with { UpdatedAt = version.UpdatedAt }, cancellation);
        }

        // An unpaid order claims no reference, so an earn that came at the same moment may have its id.
        if (stored is null || hasEarn || !next.HasContentOf(stored)
            || (stored.Standing.IsWithheld
                && await sitting.OpenAsync(stored.Member, cancellation) is { IsBlocked: false }))
        {
            return await desk.SettleAsync(sitting, stored, next, command.Customer, cancellation);
        }

        // Later times are kept, or a version from between the two could still pass for the newest.
        if ((command.UpdatedAt is not null && (next.UpdatedAt, next.Standing) != (stored.UpdatedAt, stored.Standing))
            || (next.ShopKey, next.Standing.IsFromTill) != (stored.ShopKey, stored.Standing.IsFromTill))
        {
            await orders.SaveAsync(transaction, stored = next, cancellation);
        }

        return OrderDesk.ReceiptOf(stored, await sitting.OpenAsync(stored.Member, cancellation), Points.Zero);
    }
}
