namespace LoyaltyPoints.Domain.Accounts.Lots;

internal static class DrawnShares
{
    /// <summary>The shares that hold points <c>from</c> to <c>to</c> of a spend, in the order drawn.</summary>
    public static IEnumerable<LotShare> Slice(this IEnumerable<LotShare> drawn, Points from, Points to)
    {
        var start = Points.Zero;
        foreach (var share in drawn)
        {
            var end = start - share.Points;
            var overlap = Points.Min(end, to) - Points.Max(start, from);
            if (overlap.IsPositive)
            {
                yield return share with { Points = -overlap };
            }

            start = end;
        }
    }
}
