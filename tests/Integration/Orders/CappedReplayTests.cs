namespace LoyaltyPoints.Integration.Tests.Orders;

/// <summary>Cases that random trades seldom reach.</summary>
public sealed class CappedReplayTests(ServiceFixture fixture)
{
    [Fact]
    public async Task A_replay_follows_an_order_back_to_an_earlier_member_whose_cap_is_full()
    {
        var shop = await fixture.OpenAsync("""{"earn":{"cap":{"points":100,"per":"year"}}}""");
        await shop.OrderAsync("o1", new { member = "ann", amount = 0 });
        await shop.BuyAsync("ann", 100, "anns");
        await shop.BuyAsync("bob", 100, "bobs");
        await shop.OrderAsync("o1", new { member = "bob", amount = 100 });
        await shop.ApplyAsync("refund", "bob", new { purchase = "bobs", amount = 60, reference = "part" });

        await shop.OrderAsync("o1", new { member = "ann", amount = 100 });

        await shop.HasAsync("ann", 100);
        await shop.HasAsync("bob", 40);
        await shop.AssertLedgerAgreesAsync();
    }
}
