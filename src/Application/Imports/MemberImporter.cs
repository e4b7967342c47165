namespace LoyaltyPoints.Application.Imports;

/// <summary>Applies one member's rows in time order, except that a refund waits for its purchase.</summary>
/// <param name="hadAccount">Whether the member had an account before the run.</param>
internal sealed class MemberImporter(
    ITransactionContext transaction,
    OperationImporter operations,
    UnmatchedRefunds unmatchedRefunds,
    ImportCounters counters,
    bool hadAccount)
{
    // Refunds that are dated before the purchase that they name. They count from its time.
    private readonly Dictionary<Reference, List<RowContext>> earlyRefunds = [];

    // Unmatched refunds that were offset, to be recorded again when the import reaches their time.
    private readonly PriorityQueue<RowContext, (DateTimeOffset At, int Sequence)> rebooked = new();
    private readonly HashSet<Reference> refundNumbers = [];
    private readonly HashSet<int> lists = [];
    private int sequence;

    public bool HadAccount => hadAccount;

    public async Task ApplyAsync(RowContext context, CancellationToken cancellationToken)
    {
        var (row, reference) = (context.Row, context.Row.Reference!.Value);
        if (row.Balance is not null && !lists.Add(row.File))
        {
            counters.Count(row, RowOutcome.Skipped);
            return;
        }

        if (row.Balance is not null)
        {
            context = context with { Row = row with { Balance = SumOfBalances(context) } };
        }

        await RebookAsync(row.At, cancellationToken);
        if (await operations.AwaitsPurchaseAsync(transaction, row, cancellationToken))
        {
            earlyRefunds.TryAdd(row.Follows!.Value, []);
            earlyRefunds[row.Follows.Value].Add(context);
            return;
        }

        // Offset them before the purchase, whose tier they would otherwise lower.
        if (hadAccount || refundNumbers.Contains(reference))
        {
            foreach (var refund in await unmatchedRefunds.FindAsync(transaction, row, cancellationToken))
            {
                if (await unmatchedRefunds.OffsetAsync(transaction, refund, context, cancellationToken) is { } again)
                {
                    rebooked.Enqueue(again, (refund.OccurredAt, sequence++));
                }
            }
        }

        var outcome = await operations.ApplyAsync(transaction, context, cancellationToken);
        counters.Count(row, outcome);
        if (!outcome.IsRefused && row is { Key.Type: EntryType.Earn, Type: EntryType.Earn, Amount: not null }
            && await operations.FindTermsAsync(transaction, context, cancellationToken) is var (version, promotions))
        {
            counters.CountPurchase(version, promotions);
        }

        if (row.Key.Type == EntryType.Refund)
        {
            refundNumbers.Add(reference);
        }
        else if (row.Type == EntryType.Earn && earlyRefunds.Remove(reference, out var refunds))
        {
            await ApplyAllAsync(refunds, cancellationToken);
        }
    }

    public async Task FinishAsync(CancellationToken cancellationToken)
    {
        await RebookAsync(null, cancellationToken);
        await ApplyAllAsync(earlyRefunds.Values.SelectMany(refunds => refunds), cancellationToken);
    }

    /// <summary>A list may have one person several times, under ids that were merged or are aliases.</summary>
    private static Points SumOfBalances(RowContext context)
    {
        var first = context.Row;
        var sum = first.Balance!.Value;
        foreach (var next in context.Following.Span)
        {
            if (next.Owner != first.Owner)
            {
                break;
            }

            sum += next.File == first.File ? next.Balance.GetValueOrDefault() : Points.Zero;
        }

        return sum;
    }

    /// <summary>These are not rows of the file, so one is counted only if it is refused.</summary>
    private async ValueTask RebookAsync(DateTimeOffset? until, CancellationToken cancellationToken)
    {
        while (rebooked.TryPeek(out _, out var due) && !(due.At > until))
        {
            var context = rebooked.Dequeue();
            if ((await operations.ApplyAsync(transaction, context, cancellationToken)).Refusal is { } refusal)
            {
                var detail = $"A refund of it was imported earlier. {refusal.Detail}";
                counters.Count(context.Row, refusal with { Detail = detail });
            }
        }
    }

    private async Task ApplyAllAsync(IEnumerable<RowContext> waiting, CancellationToken cancellationToken)
    {
        foreach (var context in waiting)
        {
            counters.Count(context.Row, await operations.ApplyAsync(transaction, context, cancellationToken));
        }
    }
}
