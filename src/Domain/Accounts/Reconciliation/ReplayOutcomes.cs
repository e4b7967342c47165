namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>The results that depend on the order of operations: expiries, refunds' costs and lists' offsets.</summary>
internal sealed class ReplayOutcomes
{
    public Dictionary<(Guid Lot, DateTimeOffset At), Points> Expiries { get; } = [];

    public Dictionary<Guid, RefundWaiver> Refunds { get; } = [];

    /// <summary>For each listed balance, what has to be added to its entry so that nothing counts twice.</summary>
    public Dictionary<Guid, (Points Points, Points TierCredit)> Listings { get; } = [];

    /// <summary>Adds the outcome that a recorded entry has, if any.</summary>
    public void Add(LedgerEntry entry, Explanation why)
    {
        if (entry is { Type: EntryType.Expire or EntryType.Restore, Points.Value: not 0 })
        {
            AddExpiry(why.Lots![0].Lot, why.Correction?.At ?? entry.OccurredAt, -entry.Points);
        }
        else if (why.Refund is { } refund)
        {
            AddWaiver(why.Correction?.Refund ?? entry.Id, new RefundWaiver(refund.AlreadyExpired, refund.Forgiven));
        }
        else if (why.Correction?.ListedBalance is { } listing)
        {
            AddOffset(listing, entry.Points, why.TierCredit?[0].Points ?? default);
        }
    }

    public void AddOffset(Guid listing, Points points, Points tierCredit)
    {
        var before = Listings.GetValueOrDefault(listing);
        Listings[listing] = (before.Points + points, before.TierCredit + tierCredit);
    }

    public void AddExpiry(Guid lot, DateTimeOffset at, Points points) =>
        Expiries[(lot, at)] = Expiries.GetValueOrDefault((lot, at)) + points;

    public void AddWaiver(Guid refund, RefundWaiver waiver) =>
        Refunds[refund] = Refunds.GetValueOrDefault(refund) + waiver;

    public ReplayOutcomes Minus(ReplayOutcomes other)
    {
        var difference = new ReplayOutcomes();
        foreach (var key in Expiries.Keys.Union(other.Expiries.Keys))
        {
            if (Expiries.GetValueOrDefault(key) - other.Expiries.GetValueOrDefault(key) is { Value: not 0 } points)
            {
                difference.Expiries[key] = points;
            }
        }

        foreach (var (refund, recorded) in other.Refunds.Where(refund => Refunds[refund.Key] != refund.Value))
        {
            difference.Refunds[refund] = Refunds[refund] + new RefundWaiver(-recorded.SetOff, -recorded.Forgiven);
        }

        foreach (var (listing, replayed) in Listings)
        {
            var recorded = other.Listings.GetValueOrDefault(listing);
            if (recorded != replayed)
            {
                difference.Listings[listing] =
                    (replayed.Points - recorded.Points, replayed.TierCredit - recorded.TierCredit);
            }
        }

        return difference;
    }
}

/// <summary>The parts of a refund that cost the member nothing.</summary>
/// <param name="SetOff">What had expired of the purchase's points.</param>
internal readonly record struct RefundWaiver(Points SetOff, Points Forgiven)
{
    public Points Total => SetOff + Forgiven;

    public static RefundWaiver operator +(RefundWaiver left, RefundWaiver replayed) =>
        new(left.SetOff + replayed.SetOff, left.Forgiven + replayed.Forgiven);
}
