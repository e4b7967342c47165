using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Integration.Tests.Members;

/// <summary>Blocking, tier grace, and tiers that staff set.</summary>
public sealed class MemberStatusTests(ServiceFixture fixture)
{
    private const string Tiers = """
        {"tiers":{"windowMonths":2,"graceMonths":3,"levels":[
            {"name":"Silver","threshold":100},{"name":"Gold","threshold":400,"multiplier":"2"}]}}
        """;

    [Fact]
    public async Task A_blocked_member_only_gives_back_and_their_orders_earn_afterwards()
    {
        var shop = await fixture.OpenAsync();
        await shop.OrderAsync("old", new { member = "ann", amount = 100 });
        await shop.ApplyAsync("hold", "ann", new { points = 10, reference = "h" });
        await shop.BuyAsync("bob", 10, "b");
        await shop.EnrolAsync("ann", new { blocked = true }, "profile.blocked=true");

        foreach (var (operation, member, body) in new (string, string, object)[]
        {
            ("earn", "ann", new { amount = 1, reference = "x" }),
            ("redeem", "ann", new { points = 1, reference = "x" }),
            ("hold", "ann", new { points = 1, reference = "x" }),
            ("capture", "ann", new { hold = "h", reference = "x" }),
            ("transfer", "bob", new { to = "ann", points = 1, reference = "x" }),
        })
        {
            await shop.DoAsync(operation, member, body).Expect(422, "code=member_blocked");
        }

        await shop.ApplyAsync("release", "ann", new { hold = "h", reference = "free" });
        await shop.OrderAsync("new", new { member = "ann", amount = 50 }, "change=0", "order.points=0");
        await shop.OrderAsync("old", new { member = "ann", amount = 60 }, "change=-40");
        await shop.OrderAsync("old", new { member = "ann", amount = 90 }, "change=0", "order.points=60");
        await shop.AssertLedgerAgreesAsync();

        await shop.EnrolAsync("ann", new { blocked = false }, "balance.available=140");
        await shop.OrderAsync("new", new { member = "ann", amount = 50 }, "change=0", "order.points=50");
        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData("2025-02-28T23:59:59Z", "Gold", "absent")]
    [InlineData("2025-03-01T00:00:00Z", "Gold", "2025-06-01T00:00:00Z")]
    [InlineData("2025-06-01T00:00:00Z", "Silver", "2025-07-01T00:00:00Z")]
    [InlineData("2025-07-01T00:00:00Z", "null", "absent")]
    public async Task A_tier_that_the_window_drops_is_kept_for_its_grace(string at, string tier, string until)
    {
        var shop = await fixture.OpenAsync(Tiers);
        await shop.BuyAsync("ann", 300, "january");
        shop.Now = Times.At("2025-02-10T00:00:00Z");
        await shop.BuyAsync("ann", 100, "february");

        await shop.GetAsync($"/members/ann?at={at}").Expect(200, $"tier={tier}", $"tierUntil={until}");
        shop.Now = Times.At(at);

        await shop.GetAsync("/members/ann").Expect(200, $"tier={tier}", $"tierUntil={until}");
        await shop.BuyAsync("ann", 1, "later", $"entry.points={(tier == "Gold" ? 2 : 1)}");
    }

    [Fact]
    public async Task A_refund_ends_the_grace_that_its_purchase_gave()
    {
        var shop = await fixture.OpenAsync(Tiers);
        await shop.BuyAsync("ann", 400, "e");
        shop.Now = shop.Now.AddMonths(3);

        await shop.ApplyAsync("refund", "ann", new { purchase = "e", amount = 1, reference = "f" });

        await shop.GetAsync("/members/ann").Expect(200, "tier=Silver", "tierCredit=0", "nextTier.name=Gold");
    }

    [Fact]
    public async Task A_tier_by_staff_is_a_floor_until_its_end_which_is_announced()
    {
        var shop = await fixture.OpenAsync(Tiers);
        await shop.BuyAsync("bob", 400, "b");
        var tier = new { name = "silver", until = "2025-01-20T00:00:00Z" };

        await shop.EnrolAsync("bob", new { tier }, "tier=Gold", "tierUntil=absent");
        await shop.EnrolAsync(
            "ann", new { tier }, "tier=Silver", $"tierUntil={tier.until}", "profile.tier.name=Silver");
        shop.Now = Times.At(tier.until);
        await shop.HandleAsync(new ProcessDueMembers());

        await shop.GetAsync("/members/ann").Expect(200, "tier=null");
        await shop.GetAsync("/events")
            .Expect(200, "items.2.data.to=Silver", "items.3.data.from=Silver", "items.count=4");

        await shop.EnrolAsync("cy", new { tier = new { name = "Gold" } }, "tierUntil=absent");
        await shop.BuyAsync("cy", 10, "c", "entry.points=20");
        await shop.EnrolAsync("di", new { tier = new { name = "Silver" } });
        await shop.ApplyAsync("merge", "di", new { from = "cy", reference = "m1" });
        await shop.ApplyAsync("merge", "ann", new { from = "di", reference = "m2" });
        await shop.GetAsync("/members/ann").Expect(200, "tier=Gold");
        await shop.AssertLedgerAgreesAsync();
    }
}
