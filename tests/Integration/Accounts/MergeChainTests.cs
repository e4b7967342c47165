using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Common;
using MediatR;

namespace LoyaltyPoints.Integration.Tests.Accounts;

/// <summary>Members m0 to m12 earn a point each, and on day N the one before is merged into mN.</summary>
public sealed class MergeChainTests(ServiceFixture fixture) : IAsyncLifetime
{
    private const int Length = 12;

    private Shop shop = null!;

    public async ValueTask InitializeAsync()
    {
        shop = await fixture.NewShopAsync(now: "2024-12-31");
        await shop.GiveAsync("m0", 1, "e0");
        for (var link = 1; link <= Length; link++)
        {
            shop.Now = shop.Now.AddDays(1);
            await shop.GiveAsync($"m{link}", 1, $"e{link}");
            await shop.ApplyAsync("merge", $"m{link}", new { from = $"m{link - 1}", reference = $"j{link}" });
        }
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    [Fact]
    public async Task The_oldest_id_takes_no_more_round_trips_than_the_newest_former_one()
    {
        var (oldest, newest) = (MemberId.Parse("m0")!.Value, MemberId.Parse($"m{Length - 1}")!.Value);

        Assert.Equal(await TripsAsync(new GetMember(newest)), await TripsAsync(new GetMember(oldest)));
        Assert.Equal(
            await TripsAsync(new GetMemberAt(newest, shop.Now)), await TripsAsync(new GetMemberAt(oldest, shop.Now)));
        Assert.Equal(await TripsAsync(Earn(newest)), await TripsAsync(Earn(oldest)));
        await shop.GetAsync("/members/m0").Expect(200, $"id=m{Length}", $"balance.available={Length + 3}");
        await shop.DoAsync("earn", "m0", new { points = 1, reference = "e0" })
            .Expect(200, $"balance.available={Length + 3}");

        static EarnPoints Earn(MemberId member) =>
            new() { Member = member, Points = new(1), Reference = Reference.Parse(member.Value) };
    }

    [Theory]
    [InlineData("2024-12-31T23:59:59Z", 0)]
    [InlineData("2025-01-01T00:00:00Z", 1)]
    [InlineData("2025-01-06T23:59:59Z", 6)]
    [InlineData("2025-01-07T00:00:00Z", 7)]
    public Task A_past_read_follows_only_the_merges_made_by_then(string at, int merges) =>
        shop.GetAsync($"/members/m0?at={at}").Expect(200, $"id=m{merges}", $"balance.available={merges + 1}");

    private async Task<int> TripsAsync<T>(IRequest<T> request)
    {
        var trips = await RoundTrips.CountAsync(() => shop.HandleAsync(request));
        Assert.NotEqual(0, trips);
        return trips;
    }
}
