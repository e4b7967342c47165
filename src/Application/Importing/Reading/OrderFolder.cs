using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Application.Importing.Reading;

/// <summary>
/// Makes operations of the lines that share a reference, and counts those that are guests' or malformed.
/// </summary>
/// <param name="amountsDiffer">Whether some order has rows with different amounts.</param>
internal sealed class OrderFolder(ColumnMap map, bool amountsDiffer, ImportTally tally, Action<ImportRow> accept)
{
    private readonly Dictionary<(EntryType Type, DateTimeOffset? At), OrderLines> orders = [];
    private readonly Dictionary<EntryType, ImportRow> accepted = [];
    private readonly List<ImportRow> refunds = [];
    private readonly bool hasReferences = map.Has(ImportField.Reference);
    private readonly bool isTakenForRefunds =
        map.Layout == Layouts.Refunds && !HeaderNames.RefundNumbers.Contains(map.NameOf(ImportField.Reference));

    private readonly Figures? figures = map.Layout?.Figures ?? map.NameOf(ImportField.Amount) switch
    {
        var name when amountsDiffer || name is "" or "linetotal" => Figures.OfLine,
        var name when name.Contains("total") || name.Contains("order") || map.Chosen.ContainsKey(ImportField.Amount) =>
            Figures.OfOrder,
        _ => null,
    };

    private ImportRow? itemOnly;
    private ImportRow? lacksRefund;
    private bool hasOperation;
    private int alike;

    /// <param name="lines">In the order of their references.</param>
    public void Fold(IEnumerable<ImportRow> lines, CancellationToken cancellation)
    {
        Reference? current = null;
        foreach (var line in lines)
        {
            cancellation.ThrowIfCancellationRequested();
            if (line.Reference is null || line.Reference != current)
            {
                CloseReference();
                current = line.Reference;
            }

            Take(line);
        }

        CloseReference();
    }

    private void Take(ImportRow line)
    {
        var hasFigure = line is not { Amount: null, ItemValue: null, Points: null, Follows: null, Problem: null }
            || (line.Refunded is not null && line.Refunded != accepted.GetValueOrDefault(line.Type)?.Refunded);
        if (!hasReferences)
        {
            Finish(line with { Reference = MadeReferences.Numbered(line.Reference!.Value, ++alike) });
            CloseRefunds();
        }
        else if (map.HasItems && line is { Type: EntryType.Earn or EntryType.Refund, Points: null or { Value: 0 } })
        {
            // Refunds under one number are told apart by their times.
            var isRefund = line.Type == EntryType.Refund || (!map.NetsLines && line.Amount < 0
                && (figures == Figures.OfOrder || !map.Has(ImportField.Line)) && IsApart(line));
            var key = isRefund ? (EntryType.Refund, map.NetsLines ? null : line.At) : (EntryType.Earn, null);
            (orders.GetValueOrDefault(key) ?? (orders[key] = new OrderLines(map, figures))).Add(line);
        }
        else if (hasFigure || IsAnothers(line))
        {
            hasOperation = true;
            Finish(line);
        }
        else
        {
            itemOnly ??= line;
        }
    }

    /// <summary>Among an order's own lines, a negative one of the same time is a discount.</summary>
    private bool IsApart(ImportRow line) => figures == Figures.OfOrder
        || (orders.GetValueOrDefault((EntryType.Earn, null)) is { } order && order.At != line.At);

    private bool IsAnothers(ImportRow line) =>
        line.Member is not null && accepted.Values.Any(order => order.Member != line.Member);

    private void CloseReference()
    {
        foreach (var order in orders.Values)
        {
            Finish(order.Total());
        }

        if (itemOnly is not null && !hasOperation)
        {
            Finish(itemOnly);
        }

        CloseRefunds();
        orders.Clear();
        (itemOnly, hasOperation, alike) = (null, false, 0);
    }

    private void CloseRefunds()
    {
        var purchase = accepted.GetValueOrDefault(EntryType.Earn);
        if (lacksRefund is { } partial && refunds is [])
        {
            tally.Reject(partial, $"The order is {Quoted.Text(partial.Sale!.Word!)}, but the file does not say by how "
                + "much. Add the refunded amount, or give that status the meaning 'paid'.");
        }
        else if (lacksRefund is not null)
        {
            Accept(lacksRefund);
        }

        Dictionary<(DateTimeOffset?, decimal?), List<string?>>? ids = null;
        foreach (var refund in refunds)
        {
            var key = (refund.At, refund.Amount);
            var known = (ids ??= []).GetValueOrDefault(key) ?? (ids[key] = []);
            known.AddRange(known.Contains(refund.RefundId) ? [] : [refund.RefundId]);
            var isOwn = refund.Follows is null && purchase is { Amount: not null } && purchase.Member == refund.Member;
            var follows = isOwn ? refund.Reference : refund.Follows;
            var twins = known.IndexOf(refund.RefundId);
            accept(refund with { Follows = follows, IsOneOfMany = refunds.Count > 1, Twins = twins });
        }

        refunds.Clear();
        accepted.Clear();
        lacksRefund = null;
    }

    private void Finish(ImportRow line)
    {
        if (line.Member is null || line is { Type: EntryType.Earn, Amount: null, Points.Value: 0, Problem: null })
        {
            tally.Skipped++;
            return;
        }

        var operation = OperationShape.Of(line, needsDate: map.Has(ImportField.Date));
        if (isTakenForRefunds && operation is { Type: EntryType.Refund, Amount: null or 0 })
        {
            operation = operation with
            {
                Problem = line.Problem ?? "The file has no amount but the refunded one, and this row refunds nothing. "
                    + "If its rows are orders, name their total as the field 'amount'.",
            };
        }

        var isPurchase = operation is { Type: EntryType.Earn, Amount: not null, Reference: not null };
        if (line is { Problem: null, Sale: { } sale } && !isPurchase && (sale.OrderStatus != OrderStatus.Paid
            || (sale.Status == SaleStatus.Refunded && operation is { Type: EntryType.Earn, Points: not null })))
        {
            // Only an order is kept while it earns nothing.
            tally.Skipped++;
            tally.EarnsNothing(sale.Word!);
        }
        else if ((operation.Problem ?? Clash(operation)) is { } problem)
        {
            tally.Reject(line, problem);
        }
        else if (operation.Type == EntryType.Refund)
        {
            refunds.Add(operation with { Sale = null });
        }
        else if (isPurchase && operation is { Sale.Status: SaleStatus.Partial, Refunded: null })
        {
            lacksRefund = operation;
        }
        else
        {
            Accept(isPurchase ? operation : operation with { Sale = null });
        }
    }

    /// <summary>An order that was refunded is two versions, so that its history has the earn and the refund.</summary>
    private void Accept(ImportRow operation)
    {
        var sale = operation.Sale;
        var isPaid = sale is null or { OrderStatus: OrderStatus.Paid };
        var refunded = operation.Refunded ?? (sale?.Status == SaleStatus.Refunded ? operation.Amount : null);

        // A shop can give back more than the total, as for an order that it has edited since.
        refunded = refunded > operation.Amount ? operation.Amount : refunded;
        refunded = refunded == 0 ? null : refunded;
        if (!isPaid || (sale is not null && refunded >= operation.Amount))
        {
            tally.EarnsNothing(isPaid ? "refunded" : sale!.Word!);
        }

        if (!isPaid)
        {
            accept(operation with { Refunded = null });
            return;
        }

        // An order has no expiry of its own, unless it takes over an earn that has one.
        var first = operation.ExpiresAt is not null ? null : refunded is null || sale is null ? sale
            : sale with { UpdatedAt = null };
        accept(operation with { Refunded = null, Sale = first });
        if (refunded is not null)
        {
            accept(operation with
            {
                Type = EntryType.Refund,
                At = operation.At is null ? null : Instant.Latest(operation.At.Value, sale?.UpdatedAt),
                Refunded = refunded,
                Sale = (sale ?? new()) with { PlacedAt = operation.At },
            });
        }
    }

    private string? Clash(ImportRow operation)
    {
        var first = accepted.GetValueOrDefault(operation.Type) ?? (accepted[operation.Type] = operation);
        if (operation.Member == first.Member && (IsUnpaid(first) || IsUnpaid(operation)))
        {
            // A payment that failed or was pending has another row once it is made.
            accepted[operation.Type] = IsUnpaid(first) ? operation : first;
            return null;
        }

        var isSame = operation == first with
        {
            Line = operation.Line,
            Refunded = operation.Refunded,
            Sale = operation.Sale,
        };
        return isSame || (operation.Type == EntryType.Refund && operation.Member == first.Member)
            ? null
            : $"The reference {Quoted.Text($"{operation.Reference}")} is on line {first.Line} too, with other values.";

        static bool IsUnpaid(ImportRow row) => row.Sale?.Status == SaleStatus.Pending;
    }
}
