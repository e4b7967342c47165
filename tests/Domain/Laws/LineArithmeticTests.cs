using LoyaltyPoints.Model.Orders;
using LoyaltyPoints.Model.Scripts;

namespace LoyaltyPoints.Domain.Tests.Laws;

public sealed class LineArithmeticTests
{
    [Fact]
    public void Any_lines_under_any_rules_earn_what_exact_arithmetic_gives() => OrderScenario.Carts.Check(3000, cart =>
    {
        var (tariff, version) = cart;
        var shop = new MemoryShop(tariff.ProgramJson());
        foreach (var (index, promotion) in tariff.Promotions.Index())
        {
            shop.PutPromotion($"p{index}", ModelJson.Json(promotion));
        }

        shop.Ann.Earn(60);
        var tier = tariff.Plan.Tiers.Levels.SingleOrDefault(level => level.Threshold <= 60)?.Multiplier ?? 1;
        var purchase = new Purchase { Lines = Parsed<OrderLine[]>(ModelJson.Json(version.Lines)) };

        var quote = shop.Ann.Load().Quote(purchase, shop.Rulebook, shop.Now).Value;

        Assert.Equal(tariff.PointsFor(version with { Refunded = 0 }, tier), quote.Points.Value);
    });
}
