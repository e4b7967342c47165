using LoyaltyPoints.Model.Orders;
using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Domain.Tests.Laws;

public sealed class OrderLawTests
{
    [Theory]
    [InlineData("never")]
    [InlineData("rolling")]
    public void Shuffled_and_repeated_versions_leave_each_member_what_the_newest_earn(string expiry) =>
        OrderScenario.AtOnce(expiry, spends: false).Check(40, Play);

    [Fact]
    public void In_each_period_a_member_has_the_lesser_of_the_cap_and_what_their_purchases_would_earn() =>
        OrderScenario.OverTwoHours(capped: true, spends: false).Check(100, Play);

    private static void Play(OrderScenario scenario)
    {
        var shop = new MemoryShop(scenario.Tariff.ProgramJson()) { Now = scenario.Start };
        var checks = new StoreChecks(shop.Store);
        foreach (var (index, promotion) in scenario.Tariff.Promotions.Index())
        {
            shop.PutPromotion($"p{index}", ModelJson.Json(promotion));
        }

        // Orders in memory take each version as whole, and its earns and refunds know no repeats.
        scenario = scenario with { Gift = 0, Deliveries = [.. scenario.Deliveries.Select(StatingMember)] };
        Dictionary<string, LedgerEntry> entries = [];
        foreach (var step in scenario.Deliveries.GroupBy(one => one.ArrivesAt))
        {
            shop.Now = step.Key;
            foreach (var delivery in step)
            {
                Deliver(shop, delivery, entries);
            }

            Assert.Equal(
                OrderScenario.Members.Select(scenario.Until(step.Key).TotalOf),
                OrderScenario.Members.Select(member => shop[member].Total));
        }

        checks.AssertSound(shop.Now);
        checks.AssertSoundAcrossAccounts();
        WhatIf.AssertChangesNothing(shop);
    }

    private static Delivery StatingMember(Delivery one) => one is Sent sent ? sent with { StatesMember = true } : one;

    private static void Deliver(MemoryShop shop, Delivery delivery, Dictionary<string, LedgerEntry> entries)
    {
        switch (delivery)
        {
            case Sent(var id, var version, _, _):
                shop.Orders.Put(id, version.Member, ModelJson.Json(version), version.PlacedAt, version.UpdatedAt);
                break;
            case Bought sale when !entries.ContainsKey(sale.Reference):
                entries[sale.Reference] = shop[sale.Member].Buy(sale.Amount, $"{sale.OccurredAt:O}");
                break;
            case Refunded refund when !entries.ContainsKey(refund.Reference):
                entries[refund.Reference] = shop[refund.Member].Refund(entries[refund.Purchase], refund.Amount).Value;
                break;
        }
    }
}
