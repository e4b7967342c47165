namespace LoyaltyPoints.Application.Reporting;

/// <summary>Adds up the ledger. Sums are decimals, since many balances together can pass a long.</summary>
public interface IReportQueries
{
    /// <param name="until">If null, every entry counts.</param>
    /// <param name="unswept">By account, the negative points of expiries that are due but not yet saved.</param>
    Task<LedgerTotals> TotalsAsync(
        ITransactionContext transaction, DateTimeOffset? until, IReadOnlyDictionary<Guid, Points> unswept,
        CancellationToken cancellationToken);

    /// <summary>The quarter of an hour in which points first moved.</summary>
    Task<DateTimeOffset?> FirstMovementAsync(ITransactionContext transaction, CancellationToken cancellationToken);

    /// <summary>Movements before the first boundary, between each pair, and after the last.</summary>
    /// <param name="boundaries">Sorted, and each on a quarter of an hour.</param>
    Task<PointMovements[]> MovementsAsync(
        ITransactionContext transaction, DateTimeOffset[] boundaries, CancellationToken cancellationToken);

    /// <summary>What members with a negative total owed just before each boundary. It reads the ledger once.</summary>
    /// <param name="boundaries">Sorted.</param>
    Task<decimal[]> DebtsAsync(
        ITransactionContext transaction, DateTimeOffset[] boundaries, CancellationToken cancellationToken);

    /// <summary>The stored points that expire in each quarter of an hour.</summary>
    Task<List<(DateTimeOffset At, decimal Points)>> ExpiringAsync(
        ITransactionContext transaction, CancellationToken cancellationToken);

    /// <summary>By the tier of each member's last review.</summary>
    Task<List<TierCount>> TiersAsync(ITransactionContext transaction, CancellationToken cancellationToken);
}

/// <param name="Owed">The sum of the positive totals alone.</param>
public sealed record LedgerTotals(long Members, PointMovements Moved, decimal Outstanding, decimal Owed);

/// <summary>Entries' points under the headings of a report.</summary>
public readonly record struct PointMovements(
    decimal Earned, decimal ClawedBack, decimal Redeemed, decimal Expired, decimal Adjusted)
{
    public decimal Net => Earned - ClawedBack - Redeemed - Expired + Adjusted;

    public PointMovements With(EntryType type, decimal points) => type.Heading() switch
    {
        ReportHeading.Earned => this with { Earned = Earned + points },
        ReportHeading.ClawedBack => this with { ClawedBack = ClawedBack - points },
        ReportHeading.Redeemed => this with { Redeemed = Redeemed - points },
        ReportHeading.Expired => this with { Expired = Expired - points },
        ReportHeading.Adjusted => this with { Adjusted = Adjusted + points },
        _ => this,
    };
}
