using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Application.Importing.Reading;

/// <summary>
/// Makes operations of the lines that share a reference, and counts those that are guests' or malformed.
/// </summary>
internal sealed class OrderFolder(ColumnMap map, ImportTally tally, Action<ImportRow> accept)
{
    private readonly Dictionary<EntryType, OrderLines> orders = [];
    private readonly Dictionary<EntryType, ImportRow> accepted = [];
    private ImportRow? itemOnly;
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
        if (!map.Has(ImportField.Reference))
        {
            Finish(line with { Reference = MadeReferences.Numbered(line.Reference!.Value, ++alike) });
            accepted.Clear();
        }
        else if (map.HasItems && line is { Type: EntryType.Earn or EntryType.Refund, Points: null or { Value: 0 } })
        {
            (orders.GetValueOrDefault(line.Type) ?? (orders[line.Type] = new OrderLines())).Add(line);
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

        orders.Clear();
        accepted.Clear();
        (itemOnly, hasOperation, alike) = (null, false, 0);
    }

    private void Finish(ImportRow line)
    {
        if (line.Member is null || line is { Type: EntryType.Earn, Amount: null, Points.Value: 0, Problem: null })
        {
            tally.Skipped++;
            return;
        }

        var operation = OperationShape.Of(line, needsDate: map.Has(ImportField.Date));
        if ((operation.Problem ?? Clash(operation)) is { } problem)
        {
            tally.Reject(line.Line, problem);
            return;
        }

        accept(operation with { Refunded = null });
        if (operation is { Type: EntryType.Earn, Refunded: { } total, Reference: { } order })
        {
            accept(operation with
            {
                Type = EntryType.Refund,
                Reference = MadeReferences.OfRefundedTotal(order, total),
                Follows = order,
                Amount = null,
            });
        }
    }

    private string? Clash(ImportRow operation)
    {
        var first = accepted.GetValueOrDefault(operation.Type) ?? (accepted[operation.Type] = operation);
        return first with { Line = operation.Line, Refunded = operation.Refunded } == operation
            ? null
            : $"The reference {Quoted.Text($"{operation.Reference}")} is on line {first.Line} too, with other values.";
    }
}
