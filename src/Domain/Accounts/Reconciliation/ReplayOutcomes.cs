namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>The results that depend on the order of the facts.</summary>
internal sealed class ReplayOutcomes
{
    public Dictionary<(Guid Lot, DateTimeOffset At), Points> Expiries { get; } = [];

    public Dictionary<Guid, RefundWaiver> Refunds { get; } = [];

    /// <summary>For each listed balance, what has to be added to its entry so that nothing counts twice.</summary>
    public Dictionary<Guid, (Points Points, Points TierCredit)> Listings { get; } = [];

    public void Offset(Guid listing, Points points, Points tierCredit)
    {
        var before = Listings.GetValueOrDefault(listing);
        Listings[listing] = (before.Points + points, before.TierCredit + tierCredit);
    }

    public void Expire(Guid lot, DateTimeOffset at, Points points) =>
        Expiries[(lot, at)] = Expiries.GetValueOrDefault((lot, at)) + points;

    public void Relieve(Guid refund, RefundWaiver waiver) =>
        Refunds[refund] = Refunds.GetValueOrDefault(refund) + waiver;

    /// <summary>What would have to be added to the other to make it this.</summary>
    public ReplayOutcomes Beyond(ReplayOutcomes other)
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

        foreach (var (listing, right) in Listings)
        {
            if (other.Listings.GetValueOrDefault(listing) is var recorded && recorded != right)
            {
                difference.Offset(listing, right.Points - recorded.Points, right.TierCredit - recorded.TierCredit);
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

    public static RefundWaiver operator +(RefundWaiver left, RefundWaiver right) =>
        new(left.SetOff + right.SetOff, left.Forgiven + right.Forgiven);
}
