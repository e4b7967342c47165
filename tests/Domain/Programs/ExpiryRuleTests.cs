namespace LoyaltyPoints.Domain.Tests.Programs;

public sealed class ExpiryRuleTests
{
    [Theory]
    [InlineData("2025-01-31", 1, "2025-03-01")]
    [InlineData("2024-01-30", 1, "2024-03-01")]
    [InlineData("2024-01-28", 1, "2024-02-29")]
    [InlineData("2024-02-29", 12, "2025-03-01")]
    [InlineData("2024-02-29", 48, "2028-03-01")]
    [InlineData("2025-02-28", 1, "2025-03-29")]
    [InlineData("2025-10-31T23:59:59Z", 6, "2026-05-01")]
    public void Rolling_by_months_onto_a_missing_day_takes_the_months_last(string earned, int months, string gone) =>
        Assert.Equal(At(gone), Expiry(new() { Kind = ExpiryKind.Rolling, Months = months }, earned));

    [Theory]
    [InlineData("2024-02-28", 1, "2024-03-01")]
    [InlineData("2025-02-28", 1, "2025-03-02")]
    [InlineData("2024-01-01", 365, "2025-01-01")]
    public void Rolling_by_days_counts_29_february(string earned, int days, string gone) =>
        Assert.Equal(At(gone), Expiry(new() { Kind = ExpiryKind.Rolling, Days = days }, earned));

    [Theory]
    [InlineData("2025-01-01", 12, 31, 1, "2027-01-01")]
    [InlineData("2025-06-30T23:59:59Z", 6, 30, 0, "2025-07-01")]
    [InlineData("2025-07-01", 6, 30, 0, "2026-07-01")]
    [InlineData("2024-05-05", 2, 29, 1, "2025-03-01")]
    [InlineData("2023-05-05", 2, 29, 0, "2024-03-01")]
    public void A_calendar_date_applies_so_many_years_on_and_never_before_the_purchase(
        string earned, int month, int day, int years, string gone) => Assert.Equal(
        At(gone), Expiry(new() { Kind = ExpiryKind.Calendar, Month = month, Day = day, YearsAfter = years }, earned));

    [Fact]
    public void A_calendar_date_counts_from_the_purchases_local_year() => Assert.Equal(
        At("2027-01-01T00:00+13:00"),
        Expiry(new() { Kind = ExpiryKind.Calendar }, "2024-12-31T11:00Z", "Pacific/Auckland"));

    [Theory]
    [InlineData("Europe/Berlin", "2025-03-29T12:00+01:00", "2025-03-31T00:00+02:00")] // A last day of 23 hours.
    [InlineData("Europe/Berlin", "2025-10-25T12:00+02:00", "2025-10-27T00:00+01:00")] // One of 25 hours.
    [InlineData("Europe/Berlin", "2025-03-28T12:00+01:00", "2025-03-30T00:00+01:00")] // The eve of a change.
    [InlineData("America/Sao_Paulo", "2018-11-02T12:00-03:00", "2018-11-04T01:00-02:00")] // Midnight is skipped.
    [InlineData("Asia/Beirut", "2024-03-29T12:00+02:00", "2024-03-31T01:00+03:00")] // Likewise, east of Greenwich.
    [InlineData("America/Sao_Paulo", "2018-02-16T12:00-02:00", "2018-02-18T00:00-03:00")] // The last hour repeats.
    [InlineData("America/Havana", "2024-11-01T12:00-04:00", "2024-11-03T00:00-04:00")] // Midnight comes twice.
    [InlineData("Australia/Lord_Howe", "2024-10-05T12:00+10:30", "2024-10-07T00:00+11:00")] // Half an hour.
    [InlineData("Pacific/Apia", "2011-12-28T12:00-10:00", "2011-12-31T00:00+14:00")] // The next day is skipped.
    public void A_last_day_at_a_clock_change_ends_at_the_first_instant_after(string zone, string earned, string gone) =>
        Assert.Equal(At(gone), Expiry(new() { Kind = ExpiryKind.Rolling, Days = 1 }, earned, zone));

    [Fact]
    public void The_default_rule_gives_no_expiry() => Assert.Null(Expiry(new(), "2025-01-01"));

    private static DateTimeOffset? Expiry(ExpiryRule rule, string earned, string zone = "UTC") =>
        rule.FixedExpiry(At(earned), Zone.Parse(zone)!.Value);
}
