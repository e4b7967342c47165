namespace LoyaltyPoints.Integration.Tests.Accounts;

public sealed class TransferAndMergeTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Transferring_needs_an_existing_member_and_keeps_the_expiry()
    {
        var shop = await ShopOfTwoAsync();
        var gift = new { to = "lee", points = 12, reference = "gift" };

        await shop.DoAsync("transfer", "kim", gift with { to = "lea" }).Expect(404, "code=member_not_found");
        await shop.ApplyAsync("transfer", "kim", gift, "balance.available=28");

        await shop.GetAsync("/members/lee").Expect(
            200, "balance.available=37", "expiring.0.points=12", "expiring.0.expiresAt=2031-05-05T00:00:00Z");
    }

    [Fact]
    public async Task Merging_moves_every_point_and_the_old_id_leads_to_the_survivor()
    {
        var shop = await ShopOfTwoAsync();

        await shop.ApplyAsync("merge", "lee", new { from = "kim", reference = "same" }, "balance.available=65");

        await shop.BuyAsync("kim", 3, "late", "balance.available=68");
        await shop.GetAsync("/members").Expect(200, "items.count=1", "items.0.id=lee");
    }

    private async Task<Shop> ShopOfTwoAsync()
    {
        var shop = await fixture.OpenAsync();
        await shop.GiveAsync("kim", 40, "coat", "2031-05-05T00:00:00Z");
        await shop.GiveAsync("lee", 25, "hat");
        return shop;
    }
}
