using LoyaltyPoints.Application.Orders;

namespace LoyaltyPoints.Application.Imports;

/// <summary>
/// Sends a file's version of an order, unless <see cref="OrderVersionPolicy"/> prefers the stored one. Exports seldom
/// say when an order last changed, so by default a version has the time at which the order was placed.
/// </summary>
internal sealed class OrderImporter(
    ISender sender, PurchaseMatcher purchases, ILedgerRepository ledger, IOrderRepository orders)
{
    public async Task<Result<RowOutcome>> ApplyAsync(
        ITransactionContext transaction, RowContext context, CancellationToken cancellationToken)
    {
        var row = context.Row;
        var id = row.Reference!.Value;
        var stored = await orders.LockAsync(transaction, id, cancellationToken);
        var earn = stored is null ? await ledger.FindAsync(transaction, row.Key, cancellationToken) : null;
        var knownPlacedAt = stored?.PlacedAt ?? earn?.OccurredAt;
        var placedAt = row.Refunded is null ? row.At : row.Sale!.PlacedAt;
        if (knownPlacedAt is not null && knownPlacedAt != placedAt
            && !await IsSameAsync(transaction, row, placedAt, cancellationToken))
        {
            return new Refusal(RefusalCode.ReferenceConflict, $"'{id}' is the number of another purchase.");
        }

        var status = row.Sale!.OrderStatus;
        var updatedAt = Instant.Latest(knownPlacedAt ?? placedAt ?? context.Start, row.Sale.UpdatedAt);
        var isStale = stored is not null && !context.IsNewest
            && OrderVersionPolicy.IsStaleFromFile(stored, updatedAt, status, row.Refunded ?? 0);
        var command = isStale ? Supplement(stored!, context) : Replace(stored, context, updatedAt);
        if (command is null)
        {
            // A refunded order is several rows, and all but the last are stale when the file is imported again.
            var agrees = stored!.Version.Status == status && !(row.Refunded > stored.Version.RefundedInAll());
            return agrees ? RowOutcome.AlreadyApplied : RowOutcome.Outdated;
        }

        var asOf = Instant.Earliest(knownPlacedAt is null ? placedAt : command.UpdatedAt, context.Start);
        var sent = await sender.Send(command with { PlacedAt = placedAt, AsOf = asOf }, cancellationToken);
        if (sent.IsRefused)
        {
            return sent.Refusal;
        }

        var saved = (await orders.LockAsync(transaction, id, cancellationToken))!;
        var hasChanged = stored is not null
            ? Summary(stored) != Summary(saved)
            : earn is null || sent.Value.Change != Points.Zero || status != OrderStatus.Paid;
        return hasChanged ? RowOutcome.Applied : RowOutcome.AlreadyApplied;

        static (OrderStatus, Money, Points, MemberId?) Summary(Order order) =>
            (order.Version.Status, order.Refunded, order.Points, order.Member);
    }

    /// <summary>Gives the row the id of the order that a shop sent under another prefix, if there is one.</summary>
    public async ValueTask<ImportRow> MatchPrefixAsync(
        ITransactionContext transaction, ImportRow row, ImportRun run, CancellationToken cancellationToken)
    {
        var isOrder = row is { Sale: not null } or { Type: EntryType.Earn, Amount: not null };
        if (!isOrder || row.Reference is not { Value: var id } || !id.StartsWith(run.Prefix, StringComparison.Ordinal))
        {
            return row;
        }

        foreach (var prefix in run.OtherPrefixes)
        {
            if (Reference.Parse(prefix + id[run.Prefix.Length..]) is { } other
                && await orders.LockAsync(transaction, other, cancellationToken) is { Source: OrderSource.Shop } sent
                && sent.PlacedAt == (row.Sale?.PlacedAt ?? row.At))
            {
                return row with { Reference = other };
            }
        }

        return row;
    }

    /// <summary>Whether the order with this id, or else the earn, belongs to the row's member.</summary>
    public async Task<bool> IsMembersAsync(
        ITransactionContext transaction, ImportRow row, Reference id, CancellationToken cancellationToken) =>
        await purchases.FindAsync(transaction, id, cancellationToken) is { } known
        && await purchases.IsMembersAsync(transaction, known, row.Owner, cancellationToken);

    /// <summary>Whether the row describes the stored purchase that has its number.</summary>
    public async Task<bool> IsSameAsync(
        ITransactionContext transaction, ImportRow row, DateTimeOffset? placedAt,
        CancellationToken cancellationToken) =>
        await purchases.FindAsync(transaction, row.Reference!.Value, cancellationToken) is { } known
        && (known.IsErased
            ? Order.IsSamePurchase(known.PlacedAt, placedAt ?? known.PlacedAt, isSameMember: true)
            : await purchases.IsSameAsync(transaction, known, placedAt, row.Owner, cancellationToken));

    private static PutOrder Replace(Order? stored, RowContext context, DateTimeOffset updatedAt)
    {
        var row = context.Row;
        var sale = row.Sale!;
        var refunded = new Money(row.Refunded ?? 0);

        // A file has no tags or free text, and must not remove the shop's.
        return PutOrder.WithNote(stored?.Note ?? EntryNote.None) with
        {
            Id = row.Reference,
            Member = row.Member,
            Status = sale.OrderStatus,
            UpdatedAt = updatedAt,
            Lines = OrderLineBuilder.Of(row.Amount!.Value, sale),
            Refunded = refunded,
            Currency = row.Currency,
            Imported = sale is { UpdatedAt: null, OrderStatus: OrderStatus.Paid } ? new(context.Start, refunded) : null,
            PaidUntil = sale.PaidUntil,
            HasFailed = sale.Status == SaleStatus.Failed,
            Actor = context.Actor,
        };
    }

    /// <summary>The stored version plus what a stale row adds to it. Null if the row adds nothing.</summary>
    private static PutOrder? Supplement(Order stored, RowContext context)
    {
        var command = Replace(stored, context, stored.UpdatedAt) with
        {
            Member = stored.Member ?? context.Row.Member,
            Lines = stored.Version.Lines,
        };
        if (command.Imported is { } payment && OrderVersionPolicy.LacksImportedPayment(stored, payment))
        {
            return command with { Refunded = OrderVersionPolicy.WithImportedPayment(stored.Version, payment).Refunded };
        }

        // The shop's version may have come with its buyer anonymised, so the row can still name the member.
        return stored is { MemberStatedAt: null, IsErased: false }
            ? command with { Status = stored.Version.Status, Refunded = stored.Version.Refunded, Imported = null }
            : null;
    }
}
