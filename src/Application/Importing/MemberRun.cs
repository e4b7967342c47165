using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Application.Importing;

/// <summary>Applies one member's rows in time order, and sees that each refund comes after its purchase.</summary>
/// <param name="hadAccount">Whether the member had an account before the run.</param>
internal sealed class MemberRun(
    ITransactionContext transaction,
    PastOperations operations,
    LooseRefunds looseRefunds,
    ImportTally tally,
    bool hadAccount)
{
    // Refunds that are dated before the purchase which they name, and count from its time.
    private readonly Dictionary<Reference, List<PastRow>> early = [];

    // Loose refunds that were offset, and wait for their time to be booked again.
    private readonly PriorityQueue<PastRow, (DateTimeOffset At, int Turn)> rebooked = new();
    private readonly HashSet<Reference> refundNumbers = [];
    private readonly HashSet<int> lists = [];
    private int turns;

    public bool HadAccount => hadAccount;

    public async Task ApplyAsync(PastRow past, CancellationToken cancellation)
    {
        var (row, reference) = (past.Row, past.Row.Reference!.Value);
        if (row.Balance is not null && !lists.Add(row.File))
        {
            tally.Count(row, RowOutcome.Skipped);
            return;
        }

        past = row.Balance is null ? past : past with { Row = row with { Balance = ListedInAll(past) } };
        await RebookAsync(row.At, cancellation);
        if (await operations.AwaitsPurchaseAsync(transaction, row, cancellation))
        {
            (early.GetValueOrDefault(row.Follows!.Value) ?? (early[row.Follows.Value] = [])).Add(past);
            return;
        }

        var loose = hadAccount || refundNumbers.Contains(reference)
            ? await looseRefunds.FindAsync(transaction, row, cancellation)
            : [];
        foreach (var refund in loose)
        {
            // This comes before the purchase, whose tier the refund would otherwise lower.
            if (await looseRefunds.OffsetAsync(refund, past, cancellation) is { } again)
            {
                rebooked.Enqueue(again, (refund.OccurredAt, turns++));
            }
        }

        var outcome = await operations.ApplyAsync(transaction, past, cancellation);
        tally.Count(row, outcome);
        if (!outcome.IsRefused && row is { Key.Type: EntryType.Earn, Type: EntryType.Earn, Amount: not null }
            && await operations.FindTermsAsync(transaction, past, cancellation) is var (version, promotions))
        {
            tally.CountPurchase(version, promotions);
        }

        if (row.Key.Type == EntryType.Refund)
        {
            refundNumbers.Add(reference);
        }
        else if (row.Type == EntryType.Earn && early.Remove(reference, out var refunds))
        {
            await ApplyAllAsync(refunds, cancellation);
        }
    }

    public async Task FinishAsync(CancellationToken cancellation)
    {
        await RebookAsync(null, cancellation);
        await ApplyAllAsync(early.Values.SelectMany(refunds => refunds), cancellation);
    }

    /// <summary>A list may have one person several times, under ids that were merged or are aliases.</summary>
    private static Points ListedInAll(PastRow past)
    {
        var (first, sum) = (past.Row, past.Row.Balance!.Value);
        for (var rows = past.Following.Span; rows is [var next, ..] && next.Owner == first.Owner; rows = rows[1..])
        {
            sum += next.File == first.File ? next.Balance.GetValueOrDefault() : Points.Zero;
        }

        return sum;
    }

    /// <summary>They are no rows of the file, so only one that is refused is counted.</summary>
    private async ValueTask RebookAsync(DateTimeOffset? until, CancellationToken cancellation)
    {
        while (rebooked.TryPeek(out _, out var due) && !(due.At > until))
        {
            var past = rebooked.Dequeue();
            if (await operations.ApplyAsync(transaction, past, cancellation) is { IsRefused: true, Refusal: var why })
            {
                tally.Count(past.Row, why with { Detail = $"A refund of it was imported earlier. {why.Detail}" });
            }
        }
    }

    private async Task ApplyAllAsync(IEnumerable<PastRow> waiting, CancellationToken cancellation)
    {
        foreach (var past in waiting)
        {
            tally.Count(past.Row, await operations.ApplyAsync(transaction, past, cancellation));
        }
    }
}
