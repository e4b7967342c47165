using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Imports;

/// <summary>
/// Records that a refund was cancelled, by an adjustment that gives back what the refund took. If the refund was never
/// booked the adjustment is of 0 points, and keeps an older export from booking it.
/// </summary>
internal sealed class CancelledRefundImporter(IRequestHandler<AdjustPoints, Result<Receipt>> adjust)
{
    public async Task<Result<RowOutcome>> RecordAsync(
        RowContext rowContext, LedgerEntry? booked, CancellationToken cancellationToken)
    {
        var (row, points) = (rowContext.Row, -booked?.Points ?? Points.Zero);
        var command = new AdjustPoints
        {
            Member = row.Member!.Value,
            Reference = row.CancellationKey!.Value.Reference,
            Points = points,
            Reason = $"The refund '{row.Reference}' was cancelled",
            Actor = rowContext.Actor,
            AsOf = booked?.OccurredAt ?? Instant.Earliest(row.At, rowContext.Start),
        };

        // The handler is called directly, since its validator refuses 0 points.
        var receipt = await adjust.Handle(command, cancellationToken);
        return booked is null ? RowOutcome.Skipped : receipt.Map(_ => RowOutcome.Applied);
    }
}
