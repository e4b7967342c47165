namespace LoyaltyPoints.Application.Reports;

/// <summary>Adds up the ledger. Sums are decimals, since many balances together can pass a long.</summary>
public interface IReportQueries
{
    /// <param name="until">If null, every entry counts.</param>
    /// <param name="unswept">By account, the (negative) points of expiries that are due but not yet written.</param>
    Task<LedgerTotals> TotalsAsync(
        ITransactionContext? transaction,
        DateTimeOffset? until,
        IReadOnlyDictionary<Guid, Points> unswept,
        CancellationToken cancellation);
}

/// <param name="Owed">The sum of the positive totals alone.</param>
public sealed record LedgerTotals(
    long Members,
    decimal Earned,
    decimal ClawedBack,
    decimal Redeemed,
    decimal Expired,
    decimal Adjusted,
    decimal Outstanding,
    decimal Owed);
