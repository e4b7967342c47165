using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Integration.Tests.MemberPortal;

public sealed class SiteSightingTests(ServiceFixture fixture)
{
    private const string Site = "https://shop.example";

    [Fact]
    public async Task Only_a_listed_site_is_noted_and_at_most_once_in_five_minutes()
    {
        var shop = await fixture.NewShopAsync();
        var start = shop.Now = Times.At(ShopSteps.Start);
        await shop.PutAsync("/member-page", new { origins = (string[])[Site, "https://quiet.example"] }).Expect(200);

        Assert.Empty(await VisitAsync("https://stranger.example", minute: 0));
        Assert.Equal([new(Site, start)], await VisitAsync(Site, minute: 0));
        Assert.Equal([new(Site, start)], await VisitAsync(Site, minute: 4));
        Assert.Equal([new(Site, start.AddMinutes(5))], await VisitAsync(Site, minute: 5));
        Assert.Equal([new(Site, start.AddMinutes(5))], await VisitAsync(Site, minute: -9));

        async Task<List<KeyValuePair<string, DateTimeOffset>>> VisitAsync(string origin, int minute)
        {
            shop.Now = start.AddMinutes(minute);
            await shop.WithKey(null).SendAsync(HttpMethod.Get, "/v1/storefront", null, ("Origin", origin)).Expect(200);
            return [.. (await shop.HandleAsync(new GetSiteSightings())).Value];
        }
    }
}
