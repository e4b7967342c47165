namespace LoyaltyPoints.Application.Imports;

/// <summary>Applies one member's rows in time order, and sees that each refund comes after its purchase.</summary>
/// <param name="hadAccount">Whether the member had an account before the run.</param>
internal sealed class MemberImporter(
    ITransactionContext transaction,
    OperationImporter operations,
    UnmatchedRefunds unmatchedRefunds,
    ImportCounters counters,
    bool hadAccount)
{
    // Refunds that are dated before the purchase which they name, and count from its time.
    private readonly Dictionary<Reference, List<RowContext>> early = [];

    // Loose refunds that were offset, and wait for their time to be booked again.
    private readonly PriorityQueue<RowContext, (DateTimeOffset At, int Turn)> rebooked = new();
    private readonly HashSet<Reference> refundNumbers = [];
    private readonly HashSet<int> lists = [];
    private int turns;

    public bool HadAccount => hadAccount;

    public async Task ApplyAsync(RowContext rowContext, CancellationToken cancellationToken)
    {
        var (row, reference) = (rowContext.Row, rowContext.Row.Reference!.Value);
        if (row.Balance is not null && !lists.Add(row.File))
        {
            counters.Count(row, RowOutcome.Skipped);
            return;
        }

        rowContext = row.Balance is null
            ? rowContext
            : rowContext with { Row = row with { Balance = ListedInAll(rowContext) } };
        await RebookAsync(row.At, cancellationToken);
        if (await operations.AwaitsPurchaseAsync(transaction, row, cancellationToken))
        {
            (early.GetValueOrDefault(row.Follows!.Value) ?? (early[row.Follows.Value] = [])).Add(rowContext);
            return;
        }

        var loose = hadAccount || refundNumbers.Contains(reference)
            ? await unmatchedRefunds.FindAsync(transaction, row, cancellationToken)
            : [];
        foreach (var refund in loose)
        {
            // This comes before the purchase, whose tier the refund would otherwise lower.
            if (await unmatchedRefunds.OffsetAsync(transaction, refund, rowContext, cancellationToken) is { } again)
            {
                rebooked.Enqueue(again, (refund.OccurredAt, turns++));
            }
        }

        var outcome = await operations.ApplyAsync(transaction, rowContext, cancellationToken);
        counters.Count(row, outcome);
        if (!outcome.IsRefused && row is { Key.Type: EntryType.Earn, Type: EntryType.Earn, Amount: not null }
            && await operations.FindTermsAsync(transaction, rowContext, cancellationToken) is var (version, promotions))
        {
            counters.CountPurchase(version, promotions);
        }

        if (row.Key.Type == EntryType.Refund)
        {
            refundNumbers.Add(reference);
        }
        else if (row.Type == EntryType.Earn && early.Remove(reference, out var refunds))
        {
            await ApplyAllAsync(refunds, cancellationToken);
        }
    }

    public async Task FinishAsync(CancellationToken cancellationToken)
    {
        await RebookAsync(null, cancellationToken);
        await ApplyAllAsync(early.Values.SelectMany(refunds => refunds), cancellationToken);
    }

    /// <summary>A list may have one person several times, under ids that were merged or are aliases.</summary>
    private static Points ListedInAll(RowContext rowContext)
    {
        var (first, sum) = (rowContext.Row, rowContext.Row.Balance!.Value);
        for (var rows = rowContext.Following.Span; rows is [var next, ..]
            && next.Owner == first.Owner; rows = rows[1..])
        {
            sum += next.File == first.File ? next.Balance.GetValueOrDefault() : Points.Zero;
        }

        return sum;
    }

    /// <summary>They are no rows of the file, so only one that is refused is counted.</summary>
    private async ValueTask RebookAsync(DateTimeOffset? until, CancellationToken cancellationToken)
    {
        while (rebooked.TryPeek(out _, out var due) && !(due.At > until))
        {
            var rowContext = rebooked.Dequeue();
            if (await operations.ApplyAsync(transaction, rowContext, cancellationToken)
                is { IsRefused: true, Refusal: var why })
            {
                counters.Count(
                    rowContext.Row, why with { Detail = $"A refund of it was imported earlier. {why.Detail}" });
            }
        }
    }

    private async Task ApplyAllAsync(IEnumerable<RowContext> waiting, CancellationToken cancellationToken)
    {
        foreach (var rowContext in waiting)
        {
            counters.Count(rowContext.Row, await operations.ApplyAsync(transaction, rowContext, cancellationToken));
        }
    }
}
