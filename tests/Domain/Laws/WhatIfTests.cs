using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Domain.Tests.Laws;

public sealed class WhatIfTests
{
    private const string Double = """{"earn":{"points":2}}""";

    private readonly MemoryShop shop = new();

    [Fact]
    public Task Replaying_any_history_under_its_own_programs_gives_its_own_balances() =>
        Script.Of(Mix.Domain, 40).CheckAsync(40, async script =>
        {
            var subject = new DomainSubject();
            foreach (var scene in script.Scenes)
            {
                subject.Now = scene.After.At;
                await subject.DoAsync(scene.Deed);
            }

            WhatIf.AssertChangesNothing(subject.Shop);
        });

    [Fact]
    public void A_draft_changes_what_amounts_earn_and_refunds_take_but_not_plain_points()
    {
        shop.Ann.Refund(shop.Ann.Buy(100), 30);
        shop.Ann.Refund(null, 5);
        shop.Ann.Refund(shop.Ann.Earn(10), points: 3);

        Assert.Equal([137], WhatIf.Of(shop, Double).Totals);
    }

    [Theory]
    [InlineData("""{"earn":{"per":"4"}}""", 25)]
    [InlineData("""{"redeem":{"minimumPoints":61}}""", 100)]
    public void A_spend_that_the_draft_refuses_is_counted_with_what_follows_it_up(string draft, long total)
    {
        shop.Ann.Buy(100);
        shop.Ann.Reverse(shop.Ann.Redeem(60).Value, 20);
        shop.Ann.Capture(shop.Ann.Hold(30).Value);

        var replayed = WhatIf.Of(shop, draft);

        Assert.Equal((total, 4), (replayed.Totals.Single(), replayed.Refused));
    }

    [Fact]
    public void An_order_counts_by_its_newest_version_even_if_that_moved_no_points()
    {
        shop.Orders.Put("o1", "ann", """{"lines":[{"sku":"MUG","amount":"40"}]}""");
        shop.Orders.Put("o1", "ann", """{"lines":[{"sku":"TEA","amount":"40"}]}""");

        Assert.Equal([120], WhatIf.Of(shop, """{"earn":{"items":[{"skus":["TEA"],"multiplier":3}]}}""").Totals);
    }

    [Theory]
    [InlineData(40, 120)]
    [InlineData(50, 150)]
    public void An_order_takes_its_earn_over_under_the_draft_too(int amount, long total)
    {
        var earn = shop.Ann.Buy(40);
        shop.Orders.Put(earn.Reference!.Value.Value, "ann", $$"""{"lines":[{"sku":"TEA","amount":{{amount}}}]}""");

        Assert.Equal([total], WhatIf.Of(shop, """{"earn":{"items":[{"skus":["TEA"],"multiplier":3}]}}""").Totals);
    }

    [Fact]
    public void An_order_that_moved_keeps_the_tier_of_its_first_member()
    {
        shop.PutProgram("""{"tiers":{"levels":[{"name":"Gold","threshold":10,"multiplier":3}]}}""");
        shop.Ann.Earn(10);
        shop.Orders.Put("o1", "ann", 5);
        shop.Orders.Put("o1", "bob", 5);

        Assert.Equal([10, 30], WhatIf.Of(shop, Double).Totals);
    }

    [Fact]
    public void An_order_of_plain_points_keeps_its_share_under_any_draft()
    {
        var id = shop.Ann.Earn(90).Reference!.Value.Value;
        shop.Orders.Put(id, "ann", 30, refunded: 10);

        Assert.Equal([60], WhatIf.Of(shop, Double).Totals);
    }

    [Fact]
    public void Bonuses_set_tiers_and_retaken_points_are_replayed_as_they_were()
    {
        shop.PutProgram("""{"tiers":{"levels":[{"name":"Gold","threshold":999,"multiplier":3}]}}""");
        PaidBonus? bonus = null;
        shop.Ann.Set(its => its with { Tier = new() { Name = "Gold" } });
        shop.Ann.Do(ann => bonus = ann.GiveBonus(BonusKind.Friend, new(50), shop.Now, shop.Rulebook, shop.Now));
        shop.Ann.Do(ann => ann.MoveBonus(bonus!, back: true, shop.Now, shop.Rulebook, shop.Now));
        shop.Ann.Do(ann => ann.MoveBonus(bonus!, back: false, shop.Now, shop.Rulebook, shop.Now));
        shop.Ann.Buy(10);
        var spend = shop.Ann.Redeem(20).Value;
        shop.Ann.Reverse(spend);
        shop.Ann.Retake(spend, 20);
        Assert.Equal(60, shop.Ann.Total);

        shop.Ann.Reverse(spend, 5);

        Assert.Equal(65, shop.Ann.Total);
        WhatIf.AssertChangesNothing(shop);
    }

    [Fact]
    public void An_order_that_stayed_with_its_member_earns_at_the_tier_that_the_draft_gives()
    {
        shop.PutProgram("""{"tiers":{"levels":[{"name":"Gold","threshold":10,"multiplier":3}]}}""");
        shop.Ann.Earn(10);
        shop.Orders.Put("o1", "ann", 5);

        Assert.Equal([20], WhatIf.Of(shop, Double).Totals);
    }

    [Fact]
    public void An_order_that_earned_nothing_in_any_version_counts_by_its_newest()
    {
        shop.PutProgram("""{"earn":{"minimumAmount":50}}""");
        shop.Orders.Put("o1", "ann", 40);
        shop.Orders.Put("o1", "ann", 10);

        Assert.Equal([20], WhatIf.Of(shop, Double).Totals);
    }

    [Fact]
    public void An_order_that_came_back_counts_by_its_newest_version_for_the_member_who_has_it()
    {
        Array.ForEach(["ann", "bob", "ann"], member => shop.Orders.Put("o1", member, 10));
        shop.Orders.Put("o1", "ann", 10.5m);

        Assert.Equal([21, 0], WhatIf.Of(shop, Double).Totals);
    }

    [Fact]
    public void A_hold_must_lie_within_the_drafts_bounds()
    {
        shop.Ann.Buy(100);
        _ = (shop.Ann.Hold(29), shop.Ann.Hold(30), shop.Ann.Hold(31));

        Assert.Equal(
            [new ModelBalance(70, Held: 30)],
            WhatIf.Of(shop, """{"redeem":{"minimumPoints":30,"maximumPoints":30}}""").Balances);
    }

    [Fact]
    public void A_refund_that_would_take_more_than_one_operation_may_is_counted_as_refused()
    {
        shop.Ann.Refund(null, 2);

        Assert.Equal(1, WhatIf.Of(shop, """{"earn":{"points":1000000000000}}""").Refused);
    }
}
