using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Application.Reports;

/// <summary>Adds up the ledger. Sums are decimals, since many balances together can pass a long.</summary>
public interface IReportQueries
{
    /// <param name="until">If null, every entry counts.</param>
    /// <param name="unswept">By account, the (negative) points of expiries that are due but not yet written.</param>
    Task<LedgerTotals> TotalsAsync(
        ITransactionContext transaction,
        DateTimeOffset? until,
        IReadOnlyDictionary<Guid, Points> unswept,
        CancellationToken cancellation);

    /// <summary>The quarter of an hour in which points first moved.</summary>
    Task<DateTimeOffset?> FirstMovementAsync(ITransactionContext transaction, CancellationToken cancellation);

    /// <summary>What moved before the first boundary, and from each boundary up to the next or for ever.</summary>
    /// <param name="boundaries">In order, and each on a quarter of an hour.</param>
    Task<Movements[]> MovementsAsync(
        ITransactionContext transaction, DateTimeOffset[] boundaries, CancellationToken cancellation);

    /// <summary>The stored points that expire in each quarter of an hour.</summary>
    Task<List<(DateTimeOffset At, decimal Points)>> ExpiringAsync(
        ITransactionContext transaction, CancellationToken cancellation);

    /// <summary>By the tier of each member's last review.</summary>
    Task<List<TierCount>> TiersAsync(ITransactionContext transaction, CancellationToken cancellation);
}

/// <param name="Owed">The sum of the positive totals alone.</param>
public sealed record LedgerTotals(long Members, Movements Moved, decimal Outstanding, decimal Owed);

/// <summary>Entries' points under the headings of a report.</summary>
public readonly record struct Movements(
    decimal Earned, decimal ClawedBack, decimal Redeemed, decimal Expired, decimal Adjusted)
{
    public decimal Net => Earned - ClawedBack - Redeemed - Expired + Adjusted;

    public Movements With(EntryType type, decimal points) => type.Heading() switch
    {
        Heading.Earned => this with { Earned = Earned + points },
        Heading.ClawedBack => this with { ClawedBack = ClawedBack - points },
        Heading.Redeemed => this with { Redeemed = Redeemed - points },
        Heading.Expired => this with { Expired = Expired - points },
        Heading.Adjusted => this with { Adjusted = Adjusted + points },
        _ => this,
    };
}
