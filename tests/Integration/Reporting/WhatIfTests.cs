namespace LoyaltyPoints.Integration.Tests.Reporting;

public sealed class WhatIfTests(ServiceFixture fixture, SharedShop shared) : IClassFixture<SharedShop>
{
    [Fact]
    public Task The_program_in_force_reproduces_a_history_with_every_kind_of_entry() =>
        shared.Shop.AssertReplayAgreesAsync();

    [Fact]
    public async Task The_demo_fills_an_empty_tenant_once_with_a_sound_ledger()
    {
        var shop = await fixture.NewShopAsync();

        Assert.Contains("300 members", (await fixture.RunAsync(shop, "demo")).Expect(0));
        (await fixture.RunAsync(shop, "demo")).Expect(1);

        await shop.VerifyAsync();
        await shop.AssertReplayAgreesAsync();
        Assert.InRange((await shop.GetAsync("/reports/roll-forward").Expect(200)).Items().Count, 12, 13);
    }

    [Fact]
    public async Task A_meaner_draft_shows_its_totals_tiers_and_refusals_and_writes_nothing()
    {
        const string Draft = """
            {"earn":{"per":2},"pointValue":"0.10","expiry":{"kind":"rolling","days":10},
             "tiers":{"levels":[{"name":"Gold","threshold":40}]}}
            """;
        var shop = await fixture.OpenAsync();
        await shop.BuyAsync("ann", 100, "a");
        await shop.SpendAsync("ann", 80, "big");
        await shop.ApplyAsync("reverse", "ann", new { redemption = "big", points = 5, reference = "back" });
        await shop.SpendAsync("ann", 10, "small");
        shop.Now = Times.At("2025-03-01");
        await shop.BuyAsync("bob", 30, "b");
        var before = await shop.DumpAsync();

        await shop.PostAsync("/program/what-if", Draft).Expect(
            200,
            "actual.totals.earned=130", "actual.totals.outstanding=45", "actual.tiers.0.members=2",
            "draft.totals.earned=65",
            "draft.totals.redeemed=10",
            "draft.totals.expired=40",
            "draft.totals.liability=1.50",
            "draft.tiers.1.tier=Gold", "draft.tiers.1.members=1",
            "refusedRedemptions=1", "refusedPoints=80", "refusedOthers=1", "refusedExamples.0.reference=big");
        await shop.PostAsync("/program/what-if", """{"earn":{"points":3},"effectiveFrom":"2025-02-01T00:00:00Z"}""")
            .Expect(200, "draft.totals.earned=190");
        await shop.PostAsync("/program/what-if", """{"earn":{"per":0}}""").Expect(400);

        Assert.Equal(before, await shop.DumpAsync());
    }
}
