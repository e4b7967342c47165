namespace LoyaltyPoints.Domain.Tests.Common;

public sealed class TimeTests
{
    [Theory]
    [InlineData("2025-03-01T00:30:00+01:00", "2025-02-28T23:30:00Z")]
    [InlineData("2025-03-01 10:00-0530", "2025-03-01T15:30:00Z")]
    [InlineData("2025-03-01T10:00:00.1234567Z", "2025-03-01T10:00:00.123456Z")]
    public void Parsing_a_time_with_an_offset_gives_utc_in_whole_microseconds(string text, string kept) =>
        Assert.Equal(At(kept), Instant.Parse(text));

    [Theory]
    [InlineData("2025-03-01")]
    [InlineData("2025-03-01T10:00:00")]
    [InlineData("2025-02-29T10:00:00Z")]
    [InlineData("1899-12-31T10:00:00Z")]
    [InlineData("1900-01-01T00:00:00+14:00")]
    [InlineData("2025-03-01T10:00:00Z\n")]
    public void Parsing_a_time_with_no_offset_or_no_such_day_gives_nothing(string text) =>
        Assert.Null(Instant.Parse(text));

    [Theory]
    [InlineData("Europe/Lisbon", true)]
    [InlineData("Etc/GMT+5", true)]
    [InlineData("Europe/Atlantis", false)]
    [InlineData("Europe", false)]
    [InlineData("localtime", false)]
    [InlineData("zone.tab", false)]
    [InlineData("", false)]
    public void Parsing_a_zone_takes_only_the_names_of_zones(string name, bool isZone) =>
        Assert.Equal(isZone, Zone.Parse(name) is not null);

    [Theory]
    [InlineData("2025-03-30T01:30", "+01:00")]
    [InlineData("2025-03-30T02:30", "+01:00")] // It was skipped.
    [InlineData("2025-03-30T03:30", "+02:00")]
    [InlineData("2025-10-26T02:30", "+02:00")] // It came twice.
    [InlineData("2025-10-26T03:30", "+01:00")]
    public void A_local_time_at_a_clock_change_is_the_first_that_fits(string local, string offset) =>
        Assert.Equal(At(local + offset), Zone.Parse("Europe/Berlin")!.Value.InstantOf(At(local).DateTime));
}
