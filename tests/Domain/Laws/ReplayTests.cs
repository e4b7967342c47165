namespace LoyaltyPoints.Domain.Tests.Laws;

/// <summary>Histories that random scripts seldom make, or never.</summary>
public sealed class ReplayTests
{
    private const string Forgiving = """{"shortfall":"forgive"}""";
    private const string Backdated = """{"shortfall":"forgive","effectiveFrom":"2025-01-01T00:00:00Z"}""";
    private const string ThreeDays = """{"expiry":{"kind":"rolling","days":3}}""";

    private static readonly Dictionary<string, Action<MemoryShop>> Histories = new()
    {
        ["a reversal of an overdrawn redeem"] = shop =>
            shop.Ann.Reverse(shop.Ann.Redeem(10, overdraw: true).Value, 4),
        ["a reversal of a capture, and an open hold"] = shop =>
        {
            shop.Ann.Buy(30);
            shop.Ann.Reverse(shop.Ann.Capture(shop.Ann.Hold(10).Value).Value);
            shop.Ann.Hold(5);
        },
        ["a redeem that is reversed in parts"] = shop =>
        {
            shop.Ann.Buy(30);
            var spend = shop.Ann.Redeem(10).Value;
            _ = (shop.Ann.Reverse(spend, 3), shop.Ann.Reverse(spend, 4));
        },
        ["a late redeem that leaves nothing"] = shop =>
        {
            shop.Ann.Buy(40, at: "2025-01-02");
            shop.Ann.Redeem(10, At("2025-01-06"));
            shop.Ann.Buy(10);
            shop.Ann.Redeem(40, At("2025-01-04"));
        },
        ["an imported spend of points that have expired since"] = shop =>
        {
            shop.PutProgram(ThreeDays);
            shop.Ann.Buy(10, at: "2025-01-02");
            shop.Ann.Buy(10);
            shop.Ann.Import(rows => rows.Redeem(10, "2025-01-03"));
        },
        ["an imported adjustment that has expired since"] = shop =>
        {
            shop.PutProgram(ThreeDays);
            shop.Ann.Import(rows => rows.Adjust(10, "2025-01-03"));
        },
        ["a version that was backdated after an earn and an adjustment"] = shop =>
        {
            _ = (shop.Ann.Buy(10), shop.Ann.Adjust(5));
            shop.PutProgram("""{"earn":{"points":2},"pendingDays":1,"effectiveFrom":"2025-01-01T00:00:00Z"}""");
            shop.PutProgram(ThreeDays);
            shop.Now = At("2025-02-01");
        },
        ["a refund that forgave under a newer version than its purchase's"] = shop =>
        {
            var purchase = shop.Ann.Buy(10);
            shop.Ann.Redeem(10);
            shop.PutProgram(Forgiving);
            shop.Ann.Refund(purchase);
            shop.PutProgram("{}");
        },
        ["a refund that left a debt before a forgiving version was backdated"] = shop =>
        {
            var purchase = shop.Ann.Buy(10);
            _ = (shop.Ann.Redeem(10), shop.Ann.Refund(purchase));
            shop.PutProgram(Backdated);
        },
        ["a refund that forgives only once a backdated operation has come"] = shop =>
        {
            shop.PutProgram(Forgiving);
            shop.Ann.Refund(shop.Ann.Buy(10, at: "2025-01-02"));
            shop.PutProgram("{}");
            shop.Ann.Redeem(10, At("2025-01-05"), overdraw: true);
        },
        ["a refund that leaves a debt only once a backdated operation has come"] = shop =>
        {
            shop.Ann.Refund(shop.Ann.Buy(10, at: "2025-01-02"));
            shop.PutProgram(Backdated);
            shop.Ann.Redeem(10, At("2025-01-05"), overdraw: true);
        },
        ["a backdated operation for a member who was merged twice over"] = shop =>
        {
            shop.PutProgram(ThreeDays);
            var purchase = shop.Bob.Buy(10, at: "2025-01-02");
            shop.Bob.Refund(purchase, 4);
            _ = (shop.Ann.Buy(10), shop["cy"].Buy(10), shop.Ann.Merge(shop.Bob), shop["cy"].Merge(shop.Ann));
            shop.Bob.Refund(purchase);
            shop.Bob.Refund(null, 5, At("2025-01-03"));
            shop.Ann.Buy(10, at: "2025-01-04");
        },
        ["a late refund that changes what a merged member's points did"] = shop =>
        {
            shop.PutProgram(ThreeDays);
            shop.Bob.Refund(shop.Bob.Buy(10, at: "2025-01-06"));
            _ = (shop.Ann.Buy(10), shop.Ann.Merge(shop.Bob), shop.Bob.Refund(null, 10));
            shop.Bob.Refund(null, 10, At("2025-01-04"));
        },
        ["a cap and a retaken redemption after a merge"] = shop =>
        {
            shop.PutProgram("""{"earn":{"cap":{"points":50,"per":"week"}},"expiry":{"kind":"rolling","days":3}}""");
            _ = (shop.Ann.Buy(10), shop.Bob.Buy(35));
            var spend = shop.Bob.Redeem(10).Value;
            _ = (shop.Bob.Reverse(spend), shop.Ann.Merge(shop.Bob), shop.Ann.Retake(spend, 10), shop.Ann.Buy(10));
        },
        ["a tier that was set for a while, and a bonus that went back"] = shop =>
        {
            shop.PutProgram("""{"tiers":{"levels":[{"name":"Gold","threshold":40,"multiplier":2}]}}""");
            PaidBonus? bonus = null;
            shop.Bob.Do(bob => bonus = bob.GiveBonus(BonusKind.Friend, new(50), shop.Now, shop.Rulebook, shop.Now));
            shop.Bob.Buy(10);
            shop.Bob.Do(bob => bob.MoveBonus(bonus!, back: true, shop.Now, shop.Rulebook, shop.Now));
            shop.Ann.Set(its => its with { Tier = new() { Name = "Gold", Until = At("2025-02-01") } });
            shop.Ann.Buy(10);
        },
        ["an order that moved there and back, and took a refunded earn over"] = shop =>
        {
            var earn = shop.Ann.Buy(30);
            shop.Ann.Refund(earn, 10);
            Array.ForEach(["ann", "bob", "ann"], member => shop.Orders.Put(earn.Reference!.Value.Value, member, 40));
        },
        ["an order that moved before its members merged"] = shop =>
        {
            _ = (shop.Orders.Put("o1", "ann", 10), shop.Orders.Put("o1", "bob", 10), shop.Ann.Merge(shop.Bob));
            _ = (shop.Orders.Put("o1", "ann", 30, refunded: 5), shop.Orders.Put("o1", "ann", 40));
        },
        ["an order that met promotions"] = shop =>
        {
            shop.PutPromotion("all", """{"bonus":5,"perMemberLimit":1}""");
            shop.PutPromotion("tea", """{"multiplier":2,"categories":["tea"]}""");
            shop.Orders.Put("o1", "ann", """{"lines":[{"amount":10,"categories":["tea"]},{"amount":7}]}""");
        },
        ["an order that took over an earn with a promotion"] = shop =>
        {
            shop.PutPromotion("all", """{"bonus":5}""");
            shop.Orders.Put(shop.Ann.Buy(30).Reference!.Value.Value, "ann", 10);
        },
        ["an order that took over a merged member's expired earn"] = shop =>
        {
            shop.PutProgram(ThreeDays);
            var earn = shop.Bob.Buy(10, at: "2025-01-04");
            shop.Bob.Refund(earn);
            _ = (shop.Ann.Buy(10), shop.Ann.Merge(shop.Bob), shop.Orders.Put(earn.Reference!.Value.Value, "ann", 40));
        },
        ["an order that was cancelled after a merge, and then withheld"] = shop =>
        {
            _ = (shop.Orders.Put("o1", "bob", 10), shop.Ann.Buy(10), shop.Ann.Merge(shop.Bob));
            shop.Ann.Set(its => its with { IsBlocked = true });
            _ = (shop.Orders.Put("o1", "ann", 10, "cancelled"), shop.Orders.Put("o1", "ann", 10));
        },
        ["orders that were withheld from a blocked member"] = shop =>
        {
            _ = (shop.Orders.Put("o1", "ann", 10), shop.Orders.Put("o2", "bob", 7));
            shop.Ann.Set(its => its with { IsBlocked = true });
            _ = (shop.Orders.Put("o1", "ann", 30), shop.Orders.Put("o2", "ann", 7));
        },
    };

    public static TheoryData<string> Names => [.. Histories.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_history_is_stored_soundly_and_replays_to_its_own_balances(string name)
    {
        var shop = new MemoryShop();
        var checks = new StoreChecks(shop.Store);

        Histories[name](shop);

        checks.AssertSound(shop.Now);
        WhatIf.AssertChangesNothing(shop);
    }
}
