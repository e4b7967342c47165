namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>
/// A total that a rule has asked for: the purchases that a promotion matched, the points that purchases earned in a
/// period, or else the number of purchases. It is computed from the history once, and each entry then updates it.
/// </summary>
public sealed record RunningTotal(string? Promotion = null, DateTimeOffset? From = null, DateTimeOffset? Until = null)
{
    public long Value { get; init; }

    public bool AgreesWith(LedgerHistory history) =>
        history.Purchases.Aggregate(this with { Value = 0 }, After) == this;

    internal static RunningTotal After(RunningTotal total, PurchaseEffect effect) => total with
    {
        Value = total.Value + total switch
        {
            { Promotion: { } id } => effect.Promotions.Contains(id) ? 1 : 0,
            { From: { } from } => effect.At >= from && effect.At < total.Until ? effect.Points.Value : 0,
            _ => effect.IsNew ? 1 : 0,
        },
    };
}

/// <summary>What an entry does to a purchase that earns by its amount.</summary>
/// <param name="At">When the purchase was made.</param>
internal sealed record PurchaseEffect(DateTimeOffset At, Points Points, bool IsNew, IReadOnlyList<string> Promotions)
{
    public static PurchaseEffect? Of(LedgerEntry entry, Explanation why, DateTimeOffset? boughtAt) => entry.Type switch
    {
        _ when why.Amount is null => null,
        EntryType.Earn => new(
            boughtAt ?? entry.OccurredAt,
            entry.Points,
            !entry.IsAmendment,
            why.Order is null ? [.. why.Terms?.Promotions?.Select(met => met.Id) ?? []] : why.Order.Met ?? []),
        EntryType.Refund when boughtAt is { } at => new(at, -why.Refund!.Owed, false, why.Order?.Met ?? []),
        _ => null,
    };
}
