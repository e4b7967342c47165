using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports.Layouts;

/// <summary>Turns the lines that share a reference into operations, and counts guests' and malformed ones.</summary>
internal sealed class OrderRowAggregator(
    ColumnMap map, FileSurvey survey, bool hasTimes, ImportCounters counters, Action<ImportRow> accept)
{
    private const int MaxLines = 200_000;

    private readonly bool hasReferences = map.Has(ImportField.Reference);
    private readonly bool isTakenForRefunds = map.Layout == ExportLayout.Refunds
        && !(map[ImportField.Reference] is { } number
            && ExportLayout.Refunds.NamesOf(ImportField.Reference)!.Has(number));

    private readonly List<ImportRow> lines = [];
    private readonly List<ImportRow> operations = [];
    private readonly Dictionary<EntryType, ImportRow> firsts = [];

    /// <param name="sorted">In the order of their references.</param>
    public void Aggregate(IEnumerable<ImportRow> sorted, CancellationToken cancellationToken)
    {
        Reference? current = null;
        var count = 0;
        foreach (var line in sorted)
        {
            cancellationToken.ThrowIfCancellationRequested();
            count = line.Reference is not null && line.Reference == current ? count + 1 : 1;
            current = line.Reference;
            if (count == 1 || !hasReferences)
            {
                FinishReference();
            }

            lines.Add(
                hasReferences ? line : line with { Reference = GeneratedReferences.Numbered(current!.Value, count) });
            if (lines.Count > MaxLines)
            {
                throw new BadFileException($"More than {MaxLines:N0} rows have the reference of line {line.Line}.");
            }
        }

        FinishReference();
    }

    private static bool HasFigure(ImportRow line) =>
        line is not { Amount: null, ItemValue: null, Points: null, Follows: null, Problem: null };

    private static bool IsUnpaid(ImportRow row) => row.Sale?.OrderStatus == OrderStatus.Pending;

    private void FinishReference()
    {
        foreach (var line in lines.Count > 1 || (map.HasItems && hasReferences) ? CombinedLines() : lines)
        {
            AddOperation(line);
        }

        // A malformed row may be the one that cancels the order, so it rejects the others too.
        var badRow = operations.Find(row => row is { Problem: not null, Type: EntryType.Earn } && map.HasStatuses);
        var refunds = operations.FindAll(row => row is { Problem: null, Type: EntryType.Refund } && badRow is null);
        foreach (var operation in operations)
        {
            if (operation.Problem is not null || badRow is not null)
            {
                var problem = operation.Problem ?? $"Line {badRow!.Line} has the same reference. {badRow.Problem}";
                counters.Reject(operation, problem);
            }
            else if (operation is { Sale.Status: SaleStatus.Partial, Refunded: null } && refunds is [])
            {
                counters.Reject(
                    operation, $"The order is {QuotedText.Text(operation.Sale.Word!)}, but the file does not say "
                    + "by how much. Add the refunded amount, or give that status the meaning 'paid'.");
            }
            else if (operation.Type != EntryType.Refund)
            {
                Accept(operation);
            }
        }

        if (refunds.Count > 0)
        {
            AcceptRefunds(refunds);
        }

        lines.Clear();
        operations.Clear();
        firsts.Clear();
    }

    /// <summary>The lines of one reference, with the items of its purchase, and of each return, added up.</summary>
    private IEnumerable<ImportRow> CombinedLines()
    {
        var member = lines.Find(line => line.Member is not null)?.Member;
        var areItems = lines.Select(line => line.Member is null ? line with { Member = member } : line).ToLookup(line =>
            map.HasItems && line is { Type: EntryType.Earn or EntryType.Refund, Points: null or { Value: 0 } });
        var saleTimes = areItems[true].Where(line => line.Type == EntryType.Earn && !IsNegative(line))
            .Select(line => line.At).ToHashSet();
        foreach (var items in areItems[true].GroupBy(line => IsReturn(line) ? (true, line.At) : (false, null)))
        {
            yield return new OrderLineTotals(map, survey, [.. items]).Total();
        }

        var first = areItems[false].FirstOrDefault(HasFigure) ?? areItems[false].FirstOrDefault();
        foreach (var line in areItems[false])
        {
            if (HasFigure(line) || ReferenceEquals(line, first) || line.Member != first!.Member
                || (line.Refunded ?? first.Refunded) != first.Refunded)
            {
                yield return line;
            }
            else if (line.Sale?.Status > first.Sale?.Status && !IsUnpaid(line))
            {
                yield return first with { Line = line.Line, Sale = line.Sale };
            }
        }

        static bool IsNegative(ImportRow line) => (line.Amount ?? line.ItemValue) < 0;

        // Among an order's own lines, a negative one of the same time is a discount.
        bool IsReturn(ImportRow line) => line.Type == EntryType.Refund
            || (IsNegative(line) && line.At is not null && !saleTimes.Contains(line.At))
            || (line.Amount < 0 && map.Layout is { HasOrderFigures: true });
    }

    private void AddOperation(ImportRow line)
    {
        if (line.Member is null || line is { Type: EntryType.Earn, Amount: null, Points.Value: 0, Problem: null })
        {
            counters.Skipped++;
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

        var status = line.Sale?.Status;
        var isPurchase = operation is { Type: EntryType.Earn, Amount: not null, Reference: not null };
        var isCancelledRefund = operation is { Type: EntryType.Refund, Problem: null } && status >= SaleStatus.Failed;
        if (line.Problem is null && !isPurchase && (status >= SaleStatus.Pending
            || (status == SaleStatus.Refunded && operation is { Type: EntryType.Earn, Points: not null })))
        {
            // Of rows that earn nothing, keep only orders, and cancelled refunds that may have to be undone.
            counters.CountUnearned(line.Sale!.Word!);
            if (!isCancelledRefund)
            {
                counters.Skipped++;
                return;
            }
        }

        operations.Add(operation with
        {
            Problem = operation.Problem ?? ProblemOfDuplicate(operation),
            Sale = isPurchase ? operation.Sale : null,
            IsCancelledRefund = operation.Type == EntryType.Refund && map.HasStatuses ? isCancelledRefund : null,
        });
    }

    private void AcceptRefunds(List<ImportRow> refunds)
    {
        var purchase = firsts.GetValueOrDefault(EntryType.Earn);
        var numbered = refunds.GroupBy(refund => (refund.At, refund.Amount))
            .SelectMany(alike => alike.GroupBy(refund => refund.RefundId).Index());
        foreach (var (twins, copies) in numbered)
        {
            // A refund that failed has another row if it later succeeds.
            var first = copies.MinBy(refund => refund.IsCancelledRefund)!;
            var isOwn = first.Follows is null && purchase is { Amount: not null } && purchase.Member == first.Member;
            var mayBeSeveral = !hasTimes && first is { RefundId: null, Follows: null, IsCancelledRefund: not true }
                && (isOwn || map[ImportField.Reference]?.HasWord("order") is true);
            foreach (var refund in copies)
            {
                if (refund.IsCancelledRefund != first.IsCancelledRefund)
                {
                    counters.Skipped++;
                }
                else if (mayBeSeveral && refund.Line != first.Line)
                {
                    counters.Reject(
                        refund, $"Line {first.Line} has the same refund, and no time or id says whether they "
                        + "are two. If they are, add a column 'Refund ID' that tells them apart.");
                }
                else
                {
                    var follows = isOwn ? refund.Reference : refund.Follows;
                    accept(refund with { Follows = follows, IsOneOfMany = refunds.Count > 1, Twins = twins });
                }
            }
        }
    }

    /// <summary>A refunded order becomes several versions: one for its earn, and one for each refund.</summary>
    private void Accept(ImportRow operation)
    {
        var sale = operation.Sale is { Refunds: not null } dated ? dated with { Refunds = null } : operation.Sale;
        if (sale is { OrderStatus: not OrderStatus.Paid })
        {
            counters.CountUnearned(sale.Word!);
            accept(operation with { Refunded = null, Sale = sale });
            return;
        }

        // A shop can give back more than the total, as for an order that it has edited since.
        var refunded = operation.Refunded ?? (sale?.Status == SaleStatus.Refunded ? operation.Amount : null);
        refunded = refunded > operation.Amount ? operation.Amount : refunded;
        if (refunded is null or 0)
        {
            // An order has no expiry of its own, unless it takes over an earn that has one.
            accept(operation with { Refunded = null, Sale = operation.ExpiresAt is null ? sale : null });
            return;
        }

        if (sale is not null && refunded == operation.Amount)
        {
            counters.CountUnearned("refunded");
        }

        var paid = sale is null || operation.ExpiresAt is not null ? null : sale with { UpdatedAt = null };
        accept(operation with { Refunded = null, Sale = paid });
        var earlier = operation.Sale?.Refunds?.Where(step => step.Total < refunded) ?? [];
        foreach (var (total, at) in earlier.Append(new(refunded.Value, sale?.UpdatedAt)))
        {
            accept(operation with
            {
                Type = EntryType.Refund,
                At = operation.At is null ? null : Instant.Latest(operation.At.Value, at),
                Refunded = total,
                Sale = (sale ?? new()) with { PlacedAt = operation.At, UpdatedAt = at },
            });
        }
    }

    private string? ProblemOfDuplicate(ImportRow operation)
    {
        if (firsts.TryAdd(operation.Type, operation))
        {
            return null;
        }

        var first = firsts[operation.Type];
        if (operation.Member == first.Member && (IsUnpaid(first) || IsUnpaid(operation)))
        {
            // A payment that failed or was pending has another row if it later succeeds.
            firsts[operation.Type] = IsUnpaid(first) ? operation : first;
            return null;
        }

        var isSame = operation == first with
        {
            Line = operation.Line,
            Refunded = operation.Refunded,
            Sale = operation.Sale,
            Person = operation.Person,
        };
        return isSame || (operation.Type == EntryType.Refund && operation.Member == first.Member)
            ? null
            : $"The reference {QuotedText.Text($"{operation.Reference}")} is on line {first.Line} too, "
                + "with other values.";
    }
}
