using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Integration.Tests.Reporting;

/// <summary>A draft against the rules in force, bonuses included.</summary>
public sealed class WhatIfComparisonTests(ServiceFixture fixture)
{
    private const string Bonuses = """
        {"expiry":{"kind":"rolling","months":6},
         "bonuses":{"signup":100,"birthday":200,"referral":{"referrer":500,"friend":50,"minimumAmount":"20"}}}
        """;

    private const string OtherBonuses = """
        {"expiry":{"kind":"rolling","months":6},
         "bonuses":{"signup":30,"birthday":7,"referral":{"referrer":300,"friend":11,"minimumAmount":"35"}}}
        """;

    [Fact]
    public async Task A_cut_shows_as_a_fall_whenever_it_starts_and_no_change_as_none()
    {
        const string Cut = """ "earn":{"points":3,"per":2} """;
        var shop = await fixture.OpenAsync("{}");
        await shop.PutAsync("/promotions/gift", new { bonus = 10 }).Expect(200);
        await shop.BuyAsync("ann", 1000, "a");
        await shop.DeleteAsync("/promotions/gift").Expect(204);
        shop.Now = Times.At("2025-03-01");
        await shop.PutAsync("/program", """{"earn":{"points":2}}""").Expect(200);
        await shop.BuyAsync("ann", 100, "b");
        shop.Now = Times.At("2025-04-01");

        string[] fall =
        [
            "actual.totals.earned=1210", "baseline.totals.earned=2210", "draft.totals.earned=1660",
            "baseline.cost=22.10", "draft.cost=16.60",
        ];
        await CompareAsync(shop, $"{{{Cut}}}", [.. fall, "notes.count=0"]);
        await CompareAsync(shop, $$"""{{{Cut}},"effectiveFrom":"2026-01-01T00:00:00Z"}""", [.. fall, "notes.count=1"]);
        await CompareAsync(
            shop, $$"""{{{Cut}},"effectiveFrom":"2025-03-01T00:00:00Z"}""",
            "baseline.totals.earned=1210", "draft.totals.earned=1160", "notes.count=1");
        foreach (var more in (string[])["", ""","expiryWarningDays":3""", ""","effectiveFrom":"2026-01-01T00:00Z" """])
        {
            var same = await CompareAsync(shop, $$"""{"earn":{"points":2}{{more}}}""", "draft.totals.earned=2210");
            Assert.Equal(same.Text("baseline"), same.Text("draft"));
        }
    }

    /// <summary>The oracle is a second shop that had the draft all along, and the same customers.</summary>
    [Fact]
    public async Task Bonuses_that_are_added_changed_or_dropped_come_to_what_a_shop_with_them_paid()
    {
        string[] programs = ["""{"expiry":{"kind":"rolling","months":6}}""", Bonuses, OtherBonuses];
        var shops = await Task.WhenAll(programs.Select(LiveAsync));
        var real = await Task.WhenAll(shops.Select(shop => CompareAsync(shop, "{}")));

        real[1].Expect(
            200, "actual.bonuses.0.points=400", "actual.bonuses.1.points=600", "actual.bonuses.2.points=1500",
            "actual.bonuses.3.points=150");
        foreach (var (own, shop) in shops.Index())
        {
            foreach (var (other, draft) in programs.Index())
            {
                var compared = await CompareAsync(shop, draft, "notes.count=0");
                Assert.Equal(real[own].Text("actual"), compared.Text("baseline"));
                Assert.Equal(real[other].Text("actual"), compared.Text("draft"));
            }
        }
    }

    [Fact]
    public async Task A_bonus_that_came_later_counts_once_for_everyone_but_the_imported()
    {
        var shop = await fixture.OpenAsync("{}");
        await shop.ImportAsync("member,name,date,amount\nold,Old Hand,2025-01-02,5");
        var unseen = await CompareAsync(shop, """{"bonuses":{"signup":9}}""", "draft.totals.earned=5");
        Assert.Contains("nobody in this history", unseen.Text("notes.0"));

        await shop.EnrolAsync("ann", new { name = "Ann" });
        shop.Now = Times.At("2025-03-01");
        await shop.PutAsync("/program", """{"bonuses":{"signup":100}}""").Expect(200);
        await shop.EnrolAsync("bob", new { email = "bob@example.com" }, "balance.available=100");
        await shop.EnrolAsync("again", new { email = "bob+2@example.com" }, "balance.available=0");

        await CompareAsync(
            shop, """{"bonuses":{"signup":150}}""", "actual.bonuses.0.kind=signup", "actual.bonuses.0.points=100",
            "baseline.bonuses.0.points=200", "draft.bonuses.0.points=300", "draft.totals.members=4");
    }

    [Fact]
    public async Task A_referral_still_goes_back_with_the_order_of_an_erased_friend()
    {
        var shop = await fixture.OpenAsync(Bonuses);
        await shop.EnrolAsync("ann", new { });
        await shop.EnrolAsync("bob", new { referredBy = "ann" });
        await shop.OrderAsync("o", new { member = "bob", amount = 40 });
        await shop.DeleteAsync("/members/bob").Expect(204);
        shop.Now = shop.Now.AddDays(1);
        await shop.OrderAsync("o", new { member = "bob", status = "cancelled" });

        await CompareAsync(shop, OtherBonuses, "baseline.totals.clawedBack=500", "draft.totals.clawedBack=300");
    }

    [Fact]
    public async Task A_cut_that_leaves_more_outstanding_says_why()
    {
        var shop = await fixture.OpenAsync("""{"bonuses":{"signup":100}}""");
        await shop.EnrolAsync("ann", new { name = "Ann" });
        await shop.SpendAsync("ann", 100, "all");

        var compared = await CompareAsync(
            shop, """{"bonuses":{"signup":60}}""", "baseline.refusedRedemptions=0", "draft.refusedRedemptions=1",
            "draft.totals.liability=0.60", "baseline.cost=1.00", "draft.cost=0.60");

        Assert.Contains("refused redemption", compared.Text("notes.0"));
    }

    private static Task<Reply> CompareAsync(Shop shop, string draft, params string[] expectations) =>
        shop.PostAsync("/program/what-if", draft).Expect(200, expectations);

    private async Task<Shop> LiveAsync(string program)
    {
        var shop = await fixture.OpenAsync(program);
        await shop.EnrolAsync("ann", new { name = "Ann", birthday = "03-01" });
        await shop.EnrolAsync("idle", new { email = "idle@example.com", birthday = "01-20" });
        await shop.EnrolAsync("bob", new { name = "Bob", referredBy = "ann" });
        await shop.EnrolAsync("cy", new { phone = "+12025550143", referredBy = "idle" });
        await shop.EnrolAsync("di", new { referredBy = "ann" });
        await shop.BuyAsync("bob", 25, "b1");
        await shop.OrderAsync("c1", new { member = "cy", amount = 40 });
        await GoToAsync("2025-03-01");
        await shop.BuyAsync("bob", 50, "b2");
        await shop.OrderAsync("c1", new { member = "cy", amount = 40, refunded = 10 });
        await shop.BuyAsync("heir", 5, "h1");
        await GoToAsync("2025-04-01");
        await shop.ApplyAsync("merge", "heir", new { from = "ann", reference = "m" });
        await GoToAsync("2025-05-01");
        await shop.ApplyAsync("earn", "di", new { amount = 60, reference = "d1", occurredAt = "2025-04-15T00:00:00Z" });
        await shop.ApplyAsync("refund", "bob", new { purchase = "b2", reference = "f" });
        await GoToAsync("2026-01-20");
        await GoToAsync("2026-03-01");
        return shop;

        async Task GoToAsync(string day)
        {
            shop.Now = Times.At(day);
            await shop.HandleAsync(new ProcessDueMembers());
        }
    }
}
