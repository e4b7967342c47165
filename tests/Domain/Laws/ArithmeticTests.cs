using CsCheck;
using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Domain.Tests.Laws;

public sealed class ArithmeticTests
{
    [Fact]
    public void Expiry_for_any_rule_zone_and_time_is_the_first_instant_after_the_last_day() => Gen
        .Select(Any.Lifetime.Where(rule => rule.Kind != "inactivity"), Any.Zone, Any.Time)
        .Check(5000, sample =>
        {
            var (rule, zone, time) = sample;

            var expiry = Parsed<ExpiryRule>(ModelJson.Json(rule)).FixedExpiry(time, Zone.Parse(zone)!.Value);

            Assert.Equal(rule.EndAfter(time, zone), expiry);
        });

    [Fact]
    public void Refunding_in_any_number_of_parts_leaves_what_one_refund_leaves() => Gen
        .Select(Any.Plan, Any.Offer, Any.Amount.Where(part => part > 0).Array[2, 7], Gen.Int[0, 100], Gen.Int[0, 40])
        .Check(400, sample =>
        {
            var (plan, offer, parts, percentSpent, daysLater) = sample;
            var refunds = percentSpent % 2 == 0 ? parts : parts[1..];

            Assert.Equal(After([refunds.Sum()]), After(refunds));

            (ModelBalance, Points, string) After(decimal[] amounts)
            {
                var shop = new MemoryShop(ModelJson.Json(plan));
                shop.PutPromotion("offer", ModelJson.Json(offer));
                shop.Ann.Earn(55, expiresAt: "2026-01-01", at: "2025-01-01");
                var purchase = shop.Ann.Buy(parts.Sum(), at: "2025-01-09");
                shop.Ann.Redeem(Math.Max(1, shop.Ann.Balance.Available * percentSpent / 100));
                shop.Now = shop.Now.AddDays(daysLater);
                Assert.All(amounts, amount => Assert.True(shop.Ann.Refund(purchase, amount).Change() <= 0));
                return (shop.Ann.Balance, shop.Ann.Tier.Credit, ModelMemberView.Schedule(shop.Ann.Expiring));
            }
        });
}
