using CsCheck;
using LoyaltyPoints.Model.Rules;

namespace LoyaltyPoints.Model.Scripts;

/// <summary>Random settings and values, from ranges narrow enough that they often meet each other's edges.</summary>
public static class Any
{
    /// <summary>Among them zones that skip midnight, repeat it, or move by half an hour.</summary>
    public static Gen<string> Zone { get; } = Of(
        "UTC", "Europe/London", "America/Los_Angeles", "America/Havana", "America/Santiago", "Asia/Beirut",
        "Asia/Kathmandu", "Australia/Lord_Howe", "Pacific/Kiritimati");

    public static Gen<DateTimeOffset> Time { get; } = Gen.Int[0, 2 * 365 * 24 * 4]
        .Select(quarters => new DateTimeOffset(2023, 1, 1, 0, 0, 0, TimeSpan.Zero).AddMinutes(15 * quarters));

    public static Gen<decimal> Amount { get; } = Gen.Frequency(
        (4, Gen.Int[0, 12].Select(fives => fives * 5m)),
        (4, Gen.Int[0, 6000].Select(cents => cents / 100m)),
        (1, Gen.Int[0, 600_000].Select(parts => parts / 10_000m)));

    public static Gen<string[]?> Tags { get; } = Of<string[]?>(null, null, ["tea"], ["tea", "jam"], ["jam"]);

    public static Gen<ModelEarnRule> Rate { get; } =
        from points in Gen.Long[1, 3]
        from per in Of(1m, 1m, 0.7m, 2.5m, 3m)
        from rounding in Of("down", "up", "nearest")
        from wholeSteps in Of(false, false, true)
        from minimum in Of<decimal?>(null, null, null, 10m)
        from maximum in Of<long?>(null, null, null, 60)
        select new ModelEarnRule(points, per, rounding, wholeSteps, minimum, maximum);

    public static Gen<ModelExpiryRule> Lifetime { get; } = Gen.Frequency(
        (1, Gen.Const(new ModelExpiryRule("never"))),
        (3, Of(1, 5, 20, 60).Select(days => new ModelExpiryRule("rolling", Days: days))),
        (2, Of(1, 2, 12).Select(months => new ModelExpiryRule("rolling", Months: months))),
        (3, Of(2, 9, 30).Select(days => new ModelExpiryRule("inactivity", Days: days))),
        (1, Of(1, 3).Select(months => new ModelExpiryRule("inactivity", Months: months))),
        (2, from date in Of<(int Month, int Day)>((2, 29), (3, 30), (6, 15), (11, 2), (12, 31))
            from years in Gen.Int[0, 1]
            select new ModelExpiryRule("calendar", Month: date.Month, Day: date.Day, YearsAfter: years)));

    public static Gen<ModelProgram> Plan { get; } =
        from zone in Zone
        from value in Of(0.01m, 0.0025m)
        from rate in Rate
        from pendingDays in Of(0, 0, 0, 1, 7)
        from expiry in Lifetime
        from shortfall in Of("debt", "debt", "forgive")
        from window in Of<int?>(null, 1, 2, 12)
        from levels in Of<ModelTier[]>([], [new("Gold", 200, 2m), new("Silver", 50, 1.25m)])
        select new ModelProgram(zone, value, rate, pendingDays, expiry, shortfall, new ModelTiers(window, levels));

    public static Gen<ModelPromotion> Offer { get; } =
        from gift in Of<(decimal? Multiplier, long? Bonus)>((2m, null), (1.5m, 4), (null, 15), (1.0625m, 0))
        from minimum in Of<decimal?>(null, 20m, 35m)
        from tags in Tags
        from weekdays in Of<DayOfWeek[]?>(null, null, [DayOfWeek.Monday, DayOfWeek.Friday, DayOfWeek.Sunday])
        from hours in Of(null, null, new Hours(new(0, 0), new(14, 0)), new Hours(new(15, 30), new(6, 0)))
        select new ModelPromotion(gift.Multiplier, gift.Bonus, minimum, tags, weekdays, hours);

    public static Gen<ModelWayToEarn> WayToEarn { get; } =
        from points in Of(1, 10, 60)
        from count in Of(1, 1, 2)
        from per in Of(null, "day", "day", "week", "month", "year", "ever")
        select new ModelWayToEarn(points, per is null ? null : new(count, per));

    private static Gen<T> Of<T>(params T[] options) => Gen.Int[0, options.Length - 1].Select(index => options[index]);
}
