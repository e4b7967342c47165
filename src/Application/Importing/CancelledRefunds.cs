using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Importing;

/// <summary>
/// Records that a refund was cancelled, by an adjustment that gives back what the refund took. If the refund was never
/// booked the adjustment is of 0 points, and keeps an older export from booking it.
/// </summary>
internal sealed class CancelledRefunds(IProgramRepository programs, Teller teller)
{
    public async Task<Result<RowOutcome>> RecordAsync(
        ITransactionContext transaction, PastRow past, LedgerEntry? booked, CancellationToken cancellation)
    {
        var (row, points) = (past.Row, -booked?.Points ?? Points.Zero);
        var command = new AdjustPoints
        {
            Member = row.Member!.Value,
            Reference = row.CancellationKey!.Value.Reference,
            Points = points,
            Reason = $"The refund '{row.Reference}' was cancelled",
            Actor = past.Actor,
            AsOf = booked?.OccurredAt ?? Instant.Earliest(row.At, past.Start),
        };
        var rulebook = await programs.GetAsync(transaction, cancellation);
        var receipt = await teller.ServeAsync(
            command,
            visit => teller.RecordAsync(
                visit, account => account.Adjust(points, rulebook, visit.Origin, visit.Now), cancellation),
            cancellation);
        return booked is null ? RowOutcome.Skipped : receipt.Map(_ => RowOutcome.Applied);
    }
}
