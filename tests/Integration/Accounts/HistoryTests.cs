namespace LoyaltyPoints.Integration.Tests.Accounts;

public sealed class HistoryTests(SharedShop shared, ServiceFixture fixture) : IClassFixture<SharedShop>
{
    [Theory]
    [InlineData("kim?at=2025-01-10T11:59:59.999999Z", 404, "code=member_not_found")]
    [InlineData("kim?at=2025-01-10T12:00:00Z", 200, "balance.available=41", "balance.held=4", "tier=Jade")]
    [InlineData("kim?at=2025-01-10T13:15:00%2B01:00", 200, "balance.held=0", "expiring.0.points=45")]
    [InlineData("kim?at=2025-02-09T23:00:00Z", 200, "balance.available=0", "expiring.count=0")]
    [InlineData("max?at=2025-01-11T11:59:59Z", 200, "balance.available=-4", "balance.pending=10")]
    [InlineData("max?at=2025-01-11T12:00:00Z", 200, "balance.available=6", "balance.pending=0")]
    [InlineData("lee?at=2025-02-01T00:00:00Z", 200, "id=lee", "balance.available=15")]
    [InlineData("lee?at=2025-03-01T00:00:00Z", 200, "id=kim")]
    [InlineData("kim?at=2025-02-01", 400, "code=invalid_request")]
    public Task Reading_a_member_at_an_instant_counts_what_had_occurred(
        string path, int status, params string[] expectations) =>
        shared.Shop.GetAsync($"/members/{path}").Expect(status, expectations);

    [Theory]
    [InlineData("2025-01-01T00:00:00Z", "members=0", "earned=0", "outstanding=0")]
    [InlineData("2025-01-10T12:00:00Z", "members=4", "earned=112", "clawedBack=4", "redeemed=43", "adjusted=1")]
    [InlineData("2025-02-09T22:59:59Z", "expired=0", "outstanding=66", "liability=0.66")]
    [InlineData("2025-02-09T23:00:00Z", "expired=60", "outstanding=6", "liability=0.06")]
    [InlineData("2025-03-01T00:00:00Z", "members=2", "outstanding=6")]
    public Task Reading_the_summary_at_an_instant_counts_what_had_occurred(string at, params string[] expectations) =>
        shared.Shop.GetAsync($"/reports/summary?at={at}").Expect(200, expectations);

    [Fact]
    public async Task Reading_the_past_counts_a_backdated_earn_from_when_it_occurred()
    {
        var shop = await fixture.OpenAsync();
        await shop.GiveAsync("kim", 5, "today");

        await shop.ApplyAsync(
            "earn", "kim", new { points = 8, reference = "old", occurredAt = "2024-06-01T00:00:00Z" });

        await shop.GetAsync("/members/kim?at=2024-06-01T00:00:00Z").Expect(200, "balance.available=8");
        await shop.GetAsync("/reports/summary?at=2024-06-01T00:00:00Z").Expect(200, "members=1", "earned=8");
    }

    [Fact]
    public async Task Reading_the_future_shows_coming_expiry_and_writes_none_of_it()
    {
        var shop = await fixture.OpenAsync();
        await shop.GiveAsync("kim", 5, "today", "2025-02-01T00:00:00Z");

        await shop.GetAsync("/members/kim?at=2025-02-01T00:00:00Z").Expect(200, "balance.available=0");
        await shop.GetAsync("/reports/summary?at=2025-02-01T00:00:00Z").Expect(200, "expired=5");

        await shop.GetAsync("/members/kim/ledger").Expect(200, "items.count=1");
    }
}
