using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Domain.Accounts.Lots;

internal static class DrawnShares
{
    /// <summary>Lays the drawn points in a row, and gives those after the first <c>from</c> up to <c>to</c>.</summary>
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
