using System.Globalization;
using System.Text.Json.Nodes;
using LoyaltyPoints.Application.Notifications.Events;
using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Integration.Tests.Members;

public sealed class SpendTierTests(ServiceFixture fixture)
{
    private const string Gold = """ "levels":[{"name":"Gold","threshold":5000,"multiplier":"2"}] """;

    [Fact]
    public async Task A_threshold_is_exact_to_the_cent_and_only_amounts_count()
    {
        var shop = await fixture.OpenAsync(Program(""" "bonuses":{"signup":9000}, """));
        await shop.PutAsync("/promotions/five", new { multiplier = 5 }).Expect(200);
        await shop.EnrolAsync("ann", new { name = "Ann" }, "balance.available=9000", "tierSpend=0");
        await shop.GiveAsync("ann", 9000, "plain");
        for (var sale = 0; sale < 50; sale++)
        {
            await shop.BuyAsync("ann", 0.99m, $"small-{sale}");
        }

        await HasAsync(shop, "ann", 49.50m, "tierCredit=49", "nextTier.spendToGo=4950.50", "nextTier.pointsToGo=4951");
        await shop.BuyAsync("ann", 4950.49m, "large");
        await HasAsync(shop, "ann", 4999.99m, "tier=null");
        await shop.BuyAsync("ann", 0.01m, "cent", "entry.points=0");
        await HasAsync(shop, "ann", 5000, "tier=Gold", "nextTier=null");
        await shop.BuyAsync("ann", 1, "as-gold", "entry.points=10");
        await shop.ApplyAsync("refund", "ann", new { purchase = "as-gold", reference = "named" });
        await shop.ApplyAsync("refund", "ann", new { amount = 0.01m, reference = "unnamed" });
        await HasAsync(shop, "ann", 4999.99m, "tier=null");

        var events = await shop.GetAsync("/events?limit=200").Expect(200);
        Assert.Equal(2, events.Items().Count(sent => sent.Text("type") == EventTypes.TierChanged));
        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData("spend")]
    [InlineData("points")]
    public async Task Orders_count_as_they_stand_even_where_no_points_move(string basisMeanwhile)
    {
        const string Earn = """ "earn":{"minimumAmount":10,"maximumPoints":100}, """;
        var shop = await fixture.OpenAsync(Program(Earn, basisMeanwhile));
        await shop.OrderAsync(
            "lines", """{"member":"ann","lines":[{"amount":4000},{"kind":"giftCard","amount":700}]}""");
        await shop.OrderAsync("lines", """{"lines":[{"amount":4900},{"kind":"giftCard","amount":700}]}""", "change=0");
        await shop.OrderAsync("shrinks", new { member = "ann", amount = 500 });
        await shop.OrderAsync("shrinks", new { amount = 500, refunded = 399.75m }, "change=0");
        await shop.OrderAsync("shrinks", new { amount = 900, updatedAt = "2025-01-01T00:00:00Z" }, "change=0");
        await shop.OrderAsync("unpaid", new { member = "ann", amount = 800, status = "pending" });
        await shop.OrderAsync("cancelled", new { member = "ann", amount = 7 });
        await shop.OrderAsync("cancelled", new { status = "cancelled" });
        await shop.OrderAsync("moves", new { member = "ann", amount = 5 });
        await shop.OrderAsync("moves", new { member = "bob", amount = 4 });
        await shop.OrderAsync("moves", new { member = "bob", amount = 6 });
        await shop.BuyAsync("bob", 20.10m, "taken-over");
        await shop.OrderAsync("taken-over", new { member = "bob", amount = 20.90m }, "change=0");
        await shop.GiveAsync("bob", 50, "plain");
        await shop.OrderAsync("plain", new { member = "bob", amount = 50 });
        Assert.Equal(basisMeanwhile == "spend" ? 2 : 0, await shop.CountAsync("accounts where spend is not null"));

        await shop.PostAsync("/program/what-if", Program(Earn))
            .Expect(200, "draft.tiers.1.tier=Gold", "draft.tiers.1.members=1");
        await shop.PutAsync("/program", Program(Earn)).Expect(200, "tiers.basis=spend");

        await HasAsync(shop, "ann", 5000.25m, "tier=Gold");
        await HasAsync(shop, "bob", 26.90m, "tier=null");
        await shop.GetAsync("/members").Expect(200, "items.0.tier=Gold", "items.1.tier=null");
        await shop.GetAsync("/reports/tiers").Expect(200, "items.0.members=1", "items.1.members=1");
        await shop.ApplyAsync("merge", "bob", new { from = "ann", reference = "m" });
        await HasAsync(shop, "bob", 5027.15m, "tier=Gold");
        await shop.ApplyAsync("refund", "bob", new { purchase = "lines", amount = 56, reference = "shared" });
        await HasAsync(shop, "bob", 4978.15m, "tier=null");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task Windows_grace_merges_and_grants_hold_at_any_time()
    {
        var shop = await fixture.OpenAsync(Program(tiers: """ "windowMonths":2,"graceMonths":1, """));
        await shop.BuyAsync("ann", 3000, "january");
        await shop.OrderAsync("bobs", new { member = "bob", amount = 2000.50m });
        shop.Now = Times.At("2025-02-10T00:00:00Z");
        await shop.ApplyAsync("merge", "ann", new { from = "bob", reference = "m" });
        shop.Now = Times.At("2025-02-20T00:00:00Z");
        await shop.OrderAsync("bobs", new { amount = 2000.25m }, "change=0");
        shop.Now = Times.At("2025-03-10T00:00:00Z");

        await HasAsync(shop, "ann?at=2025-02-01T00:00:00Z", 3000, "tier=null");
        await HasAsync(shop, "bob?at=2025-02-01T00:00:00Z", 2000.50m, "tier=null");
        await HasAsync(shop, "ann?at=2025-02-15T00:00:00Z", 5000.50m, "tier=Gold");
        await HasAsync(shop, "ann?at=2025-02-25T00:00:00Z", 5000.25m, "tier=Gold");
        await HasAsync(shop, "ann?at=2025-04-01T00:00:00Z", 0, "tier=null");
        await HasAsync(shop, "ann", 0, "tier=Gold", "tierUntil=2025-04-01T00:00:00Z");
        await shop.ApplyAsync("refund", "ann", new { purchase = "january", amount = 0.26m, reference = "r" });
        await HasAsync(shop, "ann", 0, "tier=null");
        await shop.EnrolAsync("ann", new { tier = new { name = "Gold" } }, "tier=Gold", "tierSpend=0");
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task Only_the_currency_in_force_counts_and_points_need_no_stored_spend()
    {
        var shop = await fixture.OpenAsync(Program(""" "currency":"JPY", """));
        await shop.BuyAsync("ann", 6000, "yen");
        shop.Now = shop.Now.AddDays(1);
        await shop.PutAsync("/program", Program(""" "currency":"EUR", """)).Expect(200);
        await shop.BuyAsync("ann", 4880, "euro", "entry.points=4880");
        await shop.ApplyAsync("refund", "ann", new { purchase = "yen", amount = 100, reference = "r" });

        var ann = await shop.AsMemberAsync("ann");
        await ann.GetAsync("/me").Expect(
            200, "tierSpend=4880", "nextTier.description=Spend €120.00 more to reach Gold");
        await shop.GetAsync("/storefront").Expect(
            200, "tierBasis=spend", "tiers.0.description=Once you have spent €5,000.00. Purchases earn ×2.");
        await shop.PutAsync("/program", Program(basis: "points")).Expect(200);
        await shop.BuyAsync("ann", 1, "later");
        Assert.DoesNotContain("tierSpend", (await shop.GetAsync("/members/ann").Expect(200, "tier=Gold")).Body);
        Assert.Equal(0, await shop.CountAsync("accounts where spend is not null"));
    }

    [Fact]
    public async Task A_blocked_members_order_counts_for_more_only_once_they_are_unblocked()
    {
        var shop = await fixture.OpenAsync(Program());
        await shop.OrderAsync("o", new { member = "ann", amount = 100 });
        await shop.EnrolAsync("ann", new { blocked = true });
        await shop.OrderAsync("o", new { amount = 6000 });
        await HasAsync(shop, "ann", 100);
        await shop.VerifyAsync();

        await shop.EnrolAsync("ann", new { blocked = false }, "tierSpend=6000", "tier=Gold");
    }

    [Theory]
    [InlineData("0.40", 5000.10)]
    [InlineData("40", 4960.50)]
    public async Task A_refund_imported_before_its_purchase_counts_once(string refunded, decimal left)
    {
        const string Header = "member,type,reference,date,amount\n";
        var shop = await fixture.OpenAsync(Program());

        await shop.ImportAsync($"{Header}ann,refund,o1,2024-12-05,{refunded}\n");
        await shop.ImportAsync($"{Header}ann,earn,o1,2024-12-01,5000.50\n");

        await HasAsync(shop, "ann", left);
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task A_list_gives_its_tier_but_its_points_are_no_spend()
    {
        var shop = await fixture.OpenAsync(Program(tiers: """ "windowMonths":12, """));

        await shop.ImportAsync("member,balance,lifetime points,tier\nann,10,20,Gold\nbob,9000,9000,\n");

        await HasAsync(shop, "ann", 0, "tier=Gold");
        await HasAsync(shop, "bob", 0, "tier=null");
    }

    [Theory]
    [InlineData("0.1.0")]
    [InlineData("Orders/0.2.0")]
    public async Task A_released_shop_can_switch_and_stores_what_it_first_showed(string release)
    {
        await using var service = await fixture.RestoreAsync(release);
        var shop = await service.VerifiedShopAsync(release, "2027-02-01");
        var program = JsonNode.Parse((await shop.GetAsync("/program").Expect(200)).Body)!;
        program["tiers"] = JsonNode.Parse("""{"basis":"spend","levels":[{"name":"Buyer","threshold":1}]}""");
        program["effectiveFrom"] = null;
        await shop.PutAsync("/program", program.ToJsonString()).Expect(200);

        var members = (await shop.GetAsync("/members?limit=200").Expect(200)).Items();
        var buyers = members.Count(member => member.Text("tier") == "Buyer");

        Assert.NotEqual(0, buyers);
        await shop.GetAsync("/reports/tiers").Expect(200, $"items.1.members={buyers}");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task Verify_finds_a_wrong_spend()
    {
        var shop = await fixture.OpenAsync(Program());
        await shop.BuyAsync("ann", 123, "a");
        await shop.SqlAsync("update accounts set spend = replace(spend, '123', '9123')");

        var found = await shop.HandleAsync(new VerifyLedger());

        Assert.Contains("stored spend", Assert.Single(found.Value.Faults).Problem);
    }

    private static string Program(string rest = "", string basis = "spend", string tiers = "") =>
        $$$"""{ {{{rest}}} "tiers":{"basis":"{{{basis}}}",{{{tiers}}}{{{Gold}}} }}""";

    private static async Task HasAsync(Shop shop, string member, decimal spend, params string[] expectations)
    {
        var reply = await shop.GetAsync($"/members/{member}").Expect(200, expectations);
        Assert.Equal(spend, decimal.Parse(reply.Text("tierSpend"), CultureInfo.InvariantCulture));
    }
}
