namespace LoyaltyPoints.Model.Rules;

/// <summary>A promotion.</summary>
public sealed record ModelPromotion(
    decimal? Multiplier,
    long? Bonus,
    decimal? MinimumAmount,
    string[]? Tags,
    DayOfWeek[]? Weekdays,
    Hours? Hours,
    DateTimeOffset? From = null,
    DateTimeOffset? Until = null)
{
    internal bool Covers(DateTimeOffset time, string zone, string[] tags)
    {
        var local = WallClock.Read(time, zone);
        return (From is null || From <= time)
            && (Until is null || time < Until)
            && (Tags is null || Tags.Intersect(tags).Any())
            && (Weekdays is null || Weekdays.Contains(local.DayOfWeek))
            && (Hours is null || Hours.Include(TimeOnly.FromDateTime(local)));
    }
}

/// <summary>Part of a day, which may run past midnight.</summary>
public sealed record Hours(TimeOnly From, TimeOnly Until)
{
    internal bool Include(TimeOnly time) => From < Until ? time >= From && time < Until : time >= From || time < Until;
}
