namespace LoyaltyPoints.Integration.Tests.Orders;

/// <summary>What a version leaves out stays, and no result depends on the order of arrival.</summary>
public sealed class ArrivalTests(ServiceFixture fixture)
{
    public static TheoryData<string> Turns => ["012", "021", "102", "120", "201", "210"];

    [Theory]
    [MemberData(nameof(Turns))]
    public async Task Each_field_is_that_of_the_newest_version_that_states_it(string turns)
    {
        var shop = await fixture.OpenAsync();
        string[] versions =
        [
            """ "member":"bob","codes":["A"],"redemptions":["cart"],"amount":10 """,
            """ "member":"ann","codes":[],"amount":20 """,
            """ "amount":30 """,
        ];

        foreach (var turn in turns.Select(digit => digit - '0'))
        {
            await shop.OrderAsync("o1", $$"""{"updatedAt":"2025-01-0{{turn + 1}}T00:00:00Z",{{versions[turn]}}}""");
        }

        var order = await shop.GetAsync("/orders/o1").Expect(200, "member=ann", "points=30", "redemptions.0=cart");
        Assert.Empty(order.Items("codes"));
        await shop.OrderAsync("o1", """{"member":null,"amount":30}""", "order.points=0", "order.redemptions.0=cart");
        await shop.OrderAsync("o1", """{"member":"bob","amount":5,"updatedAt":"2025-01-09T00:00:00Z"}""", "stale=true");
        await shop.GetAsync("/orders/o1").Expect(200, "member=null");
        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData(1, 100)]
    [InlineData(3, 0)]
    [InlineData(5, 100)]
    public async Task A_referral_pays_as_if_all_had_been_heard_of_on_time(int day, int bonus)
    {
        foreach (var turns in (string[])["012", "021", "102", "120", "201", "210"])
        {
            var shop = await fixture.NewShopAsync(
                """{"bonuses":{"referral":{"referrer":100}}}""", "2024-12-01T00:00:00Z");
            await shop.PutAsync("/members/ann", "{}").Expect(200);
            await shop.PutAsync("/members/bob", new { referredBy = "ann" }).Expect(200);
            shop.Now = Times.At("2025-01-10");
            (string Id, int Day, string Status)[] news =
                [("o1", 2, "paid"), ("o1", 4, "cancelled"), ("o2", day, "paid")];

            foreach (var (id, on, status) in turns.Select(digit => news[digit - '0']))
            {
                var (placedAt, updatedAt) = (Times.At($"2025-01-0{(id == "o1" ? 2 : on)}"), Times.At($"2025-01-0{on}"));
                await shop.OrderAsync(id, new { member = "bob", amount = 9, status, placedAt, updatedAt });
            }

            await shop.HasAsync("ann", bonus);
        }
    }

    [Fact]
    public async Task Unblocking_settles_the_orders_that_waited_within_the_cap()
    {
        var shop = await fixture.OpenAsync("""{"earn":{"cap":{"points":500,"per":"year"}}}""");
        await shop.OrderAsync("o1", new { member = "ann", amount = 100 });
        await shop.PutAsync("/members/ann", new { blocked = true }).Expect(200);
        await shop.OrderAsync("o1", new { amount = 200 });
        await shop.OrderAsync("o2", new { member = "ann", amount = 400 }, "balance.available=100");

        await shop.PutAsync("/members/ann", """{"blocked":null}""").Expect(200, "balance.available=500");

        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task An_order_that_a_till_made_ahead_is_no_longer_its_own_once_another_key_names_the_member()
    {
        var shop = await fixture.OpenAsync();
        var till = await shop.NewKeyAsync("till");
        await till.OrderAsync("web-7", new { amount = 1, status = "pending" });

        await shop.OrderAsync("web-7", new { member = "ann", amount = 800 });

        await till.PutAsync("/orders/web-7", new { status = "cancelled" }).Expect(403);
    }
}
