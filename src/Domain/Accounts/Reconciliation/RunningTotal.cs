using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>
/// A running total that a rule has asked for: the points that purchases earned in a period, the purchases that a
/// promotion matched, or else all purchases. It starts from the history, and each entry then keeps it up.
/// </summary>
public sealed record RunningTotal(string? Promotion = null, DateTimeOffset? From = null, DateTimeOffset? Until = null)
{
    public long Value { get; init; }

    /// <summary>Whether it is what the history comes to.</summary>
    public bool AgreesWith(LedgerHistory history) => history.Sales.Aggregate(this with { Value = 0 }, After) == this;

    internal static RunningTotal After(RunningTotal runningTotal, PurchaseEffect sale) => runningTotal with
    {
        Value = runningTotal.Value + runningTotal switch
        {
            { Promotion: { } id } => sale.Promotions.Contains(id) ? 1 : 0,
            { From: { } from } => sale.At >= from && sale.At < runningTotal.Until ? sale.Points.Value : 0,
            _ => sale.IsNew ? 1 : 0,
        },
    };
}

/// <summary>What an entry does to a purchase that earns by its amount.</summary>
/// <param name="At">When the purchase was made.</param>
internal sealed record PurchaseEffect(DateTimeOffset At, Points Points, bool IsNew, IReadOnlyList<string> Promotions)
{
    public static PurchaseEffect? Of(LedgerEntry entry, Explanation why, DateTimeOffset? purchasedAt) =>
        entry.Type switch
    {
        _ when why.Amount is null => null,
        EntryType.Earn => new(
            purchasedAt ?? entry.OccurredAt,
            entry.Points,
            !entry.IsAmendment,
            why.Order is null ? [.. why.Terms?.Promotions?.Select(met => met.Id) ?? []] : why.Order.Met ?? []),
        EntryType.Refund when purchasedAt is { } at => new(at, -why.Refund!.Owed, false, why.Order?.Met ?? []),
        _ => null,
    };
}
