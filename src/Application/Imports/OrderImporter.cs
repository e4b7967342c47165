using System.Text.Json;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Application.Imports;

/// <summary>
/// Sends a file's version of an order. Exports seldom say when an order last changed, so a version has the time at
/// which it was placed, and anything that the shop sends later wins, unless it lacks a payment or a refund. Of two
/// with one time, the one that has come further does: from pending to paid, to more refunded, to cancelled.
/// </summary>
internal sealed class OrderImporter(
    ISender sender, PurchaseMatcher sources, ILedgerRepository ledger, IOrderRepository orders)
{
    public async Task<Result<RowOutcome>> ApplyAsync(
        ITransactionContext transaction, RowContext rowContext, CancellationToken cancellationToken)
    {
        var (row, sale, id) = (rowContext.Row, rowContext.Row.Sale!, rowContext.Row.Reference!.Value);
        var stored = await orders.LockAsync(transaction, id, cancellationToken);
        var earn = stored is null ? await ledger.FindAsync(transaction, row.Key, cancellationToken) : null;
        var (placedAt, known) = (row.Refunded is null ? row.At : sale.PlacedAt, stored?.PlacedAt ?? earn?.OccurredAt);
        if (known is not null && known != placedAt && !await IsSameAsync(transaction, row, placedAt, cancellationToken))
        {
            return new Refusal(RefusalCode.ReferenceConflict, $"'{id}' is the number of another purchase.");
        }

        var updatedAt = Instant.Latest(known ?? placedAt ?? rowContext.Start, sale.UpdatedAt);
        var stage = StageOf(sale.OrderStatus, row.Refunded ?? 0);
        var isBehind = stored is not null && !rowContext.IsNewest
            && (Instant.Latest(stored.UpdatedAt, known), StageOf(stored)).CompareTo((updatedAt, stage)) > 0;
        var payment = sale is { UpdatedAt: null, OrderStatus: OrderStatus.Paid }
            ? new ImportedPayment(rowContext.Start, new Money(row.Refunded ?? 0))
            : null;
        var further = isBehind && payment is not null ? FurtherThan(stored!, payment) : null;

        // The shop's version may have come with its buyer anonymised.
        var namesOnly = isBehind && further is null && stored is { MemberStatedAt: null, IsErased: false };
        further = namesOnly ? stored!.Version.Refunded : further;
        if (isBehind && further is null)
        {
            // The earn of a refunded order is always behind the order's last version.
            var isSame = stored!.Version.Status == sale.OrderStatus && !(row.Refunded > StageOf(stored).Refunded);
            return isSame ? RowOutcome.AlreadyApplied : RowOutcome.Outdated;
        }

        updatedAt = further is null ? updatedAt : stored!.UpdatedAt;
        var sent = await sender.Send(
            new PutOrder
            {
                Id = id,
                Member = further is null ? row.Member : stored!.Member ?? row.Member,
                Status = namesOnly ? stored!.Version.Status : sale.OrderStatus,
                PlacedAt = placedAt,
                UpdatedAt = updatedAt,
                Lines = further is null ? OrderLineBuilder.Of(row.Amount!.Value, sale) : stored!.Version.Lines,
                Refunded = further ?? (row.Refunded is { } total ? new Money(total) : null),
                Currency = row.Currency,
                Imported = namesOnly ? null : payment,
                PaidUntil = sale.PaidUntil,
                HasFailed = sale.Status == SaleStatus.Failed,

                // A file has none of these, and must not take away what the shop said.
                Tags = stored?.Note.Tags,
                Source = stored?.Note.Source,
                Description = stored?.Note.Description,
                Metadata = stored?.Note.Metadata is { } json ? JsonElement.Parse(json) : null,
                Actor = rowContext.Actor,
                AsOf = Instant.Earliest(known is null ? placedAt : updatedAt, rowContext.Start),
            },
            cancellationToken);
        if (sent.IsRefused)
        {
            return sent.Refusal;
        }

        var now = (await orders.LockAsync(transaction, id, cancellationToken))!;
        var isNew = stored is not null ? Gist(stored) != Gist(now)
            : earn is null || sent.Value.Change != Points.Zero || sale.OrderStatus != OrderStatus.Paid;
        return isNew ? RowOutcome.Applied : RowOutcome.AlreadyApplied;

        static (OrderStatus, Money, Points, MemberId?) Gist(Order order) =>
            (order.Version.Status, order.Refunded, order.Points, order.Member);
    }

    /// <summary>Whether the order with an id, or else the earn, is that of the row's member.</summary>
    public async Task<bool> IsMembersAsync(
        ITransactionContext transaction, ImportRow row, Reference id, CancellationToken cancellationToken) =>
        await sources.FindAsync(transaction, id, cancellationToken) is { } known
        && await sources.IsMembersAsync(transaction, known, row.Owner, cancellationToken);

    /// <summary>Whether the row is of the purchase that has its number.</summary>
    public async Task<bool> IsSameAsync(
        ITransactionContext transaction, ImportRow row, DateTimeOffset? placedAt,
        CancellationToken cancellationToken) =>
        await sources.FindAsync(transaction, row.Reference!.Value, cancellationToken) is { } known
        && (known.IsErased
            ? Order.IsSamePurchase(known.PlacedAt, placedAt ?? known.PlacedAt, isSameMember: true)
            : await sources.IsSameAsync(transaction, known, placedAt, row.Owner, cancellationToken));

    /// <summary>
    /// A file with no time of change is still the newer if it has a first payment, or a refund, that the shop never
    /// sent.
    /// </summary>
    /// <returns>What is then refunded beyond the stored lines' own.</returns>
    private static Money? FurtherThan(Order stored, ImportedPayment payment) =>
        stored.AtLeast(payment.Refunded) is var raised && raised != stored.Version
        && (stored.Version.Status == OrderStatus.Paid || stored.Standing.Terms is null)
            ? raised.Refunded
            : null;

    private static (int Step, decimal Refunded) StageOf(Order order) =>
        StageOf(order.Version.Status, order.Version.RefundedInAll());

    private static (int Step, decimal Refunded) StageOf(OrderStatus status, decimal refunded) =>
        (status == OrderStatus.Pending ? 0 : status == OrderStatus.Paid ? 1 : 2, refunded);
}
