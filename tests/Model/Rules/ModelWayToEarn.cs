namespace LoyaltyPoints.Model.Rules;

/// <summary>An action.</summary>
public sealed record ModelWayToEarn(long Points, ModelLimit? Limit);

/// <summary>How often a member can have an action.</summary>
public sealed record ModelLimit(int Count, string Per)
{
    internal bool IsReached(IEnumerable<DateTimeOffset> uses, DateTimeOffset now, string zone) =>
        uses.Count(use => WallClock.FirstDayOf(Per, use, zone) == WallClock.FirstDayOf(Per, now, zone)) >= Count;
}
