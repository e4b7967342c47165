namespace LoyaltyPoints.Integration.Tests.Accounts;

public sealed class HoldTests(ServiceFixture fixture)
{
    private static readonly object Cart = new { hold = "cart", reference = "close" };

    [Fact]
    public async Task Capturing_part_of_a_hold_frees_the_rest_and_closes_it()
    {
        var shop = await ShopWithHoldAsync();

        await shop.ApplyAsync(
            "capture", "kim", new { hold = "cart", points = 25, reference = "paid" },
            "entry.points=-25", "balance.available=65", "balance.held=0");

        await shop.DoAsync("release", "kim", Cart).Expect(422, "code=hold_closed");
    }

    [Fact]
    public async Task Capturing_a_hold_at_the_instant_it_lapses_is_too_late()
    {
        var shop = await ShopWithHoldAsync();

        shop.Now = shop.Now.AddMinutes(15);

        await shop.GetAsync("/members/kim").Expect(200, "balance.available=90", "balance.held=0");
        await shop.DoAsync("capture", "kim", Cart).Expect(422, "code=hold_closed");
    }

    private async Task<Shop> ShopWithHoldAsync()
    {
        var shop = await fixture.OpenAsync();
        await shop.GiveAsync("kim", 90, "welcome");
        await shop.ApplyAsync(
            "hold", "kim", new { points = 60, reference = "cart" },
            "entry.points=0", "balance.available=30", "balance.held=60");
        return shop;
    }
}
