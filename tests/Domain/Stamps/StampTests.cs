using System.Text.Json;
using System.Text.Json.Serialization;
using LoyaltyPoints.Domain.Stamps;

namespace LoyaltyPoints.Domain.Tests.Stamps;

public sealed class StampTests
{
    private static readonly StampCard Coffee = new() { Stamps = 5, Skus = ["COFFEE"] };

    private static readonly JsonSerializerOptions Json =
        new(JsonSerializerDefaults.Web) { Converters = { new JsonStringEnumConverter() } };

    [Theory]
    [InlineData("""{"sku":"coffee","quantity":3,"amount":9},{"sku":"CAKE","amount":4}""", 0, 3)]
    [InlineData("""{"sku":"COFFEE","amount":3},{"sku":"COFFEE","quantity":2,"amount":0}""", 0, 1)]
    [InlineData("""{"sku":"COFFEE","quantity":3,"amount":9,"returned":1}""", 0, 2)]
    [InlineData("""{"sku":"COFFEE","quantity":3,"amount":9,"returned":1,"refunded":3}""", 0, 2)]
    [InlineData("""{"sku":"COFFEE","quantity":3,"amount":10,"refunded":3.33}""", 0, 2)]
    [InlineData("""{"sku":"COFFEE","quantity":3,"amount":10,"refunded":0.5}""", 0, 3)]
    [InlineData("""{"sku":"COFFEE","quantity":4,"amount":12},{"sku":"CAKE","amount":12}""", 12, 2)]
    [InlineData("""{"sku":"COFFEE","quantity":4,"amount":12}""", 12, 0)]
    [InlineData("""{"sku":"COFFEE","quantity":1.5,"amount":3},{"sku":"COFFEE","quantity":0.75,"amount":3}""", 0, 2)]
    [InlineData("""{"sku":"COFFEE","quantity":7e28,"amount":1000000000000}""", 0, StampCard.MaxPerPurchase)]
    [InlineData("""{"sku":"COFFEE","kind":"giftCard","amount":3}""", 0, 0)]
    public void Only_paid_items_that_are_kept_give_stamps(string lines, int refunded, long stamps) =>
        Assert.Equal(stamps, Coffee.StampsFor(Lines(lines), new Money(refunded)));

    [Theory]
    [InlineData("""{"sku":"COFFEE","quantity":3,"amount":6},{"sku":"CAKE","amount":4}""", 0, 1)]
    [InlineData("""{"sku":"COFFEE","quantity":3,"amount":6},{"sku":"CAKE","amount":4}""", 1, 0)]
    [InlineData("""{"sku":"COFFEE","amount":6},{"kind":"giftCard","amount":50}""", 0, 0)]
    [InlineData("""{"sku":"COFFEE","amount":20,"returned":1}""", 0, 0)]
    [InlineData("""{"sku":"CAKE","amount":20}""", 0, 0)]
    public void A_purchase_needs_a_kept_item_and_the_minimum(string lines, int refunded, long stamps)
    {
        var card = Coffee with { Per = StampUnit.Purchase, MinimumAmount = new(10) };

        Assert.Equal(stamps, card.StampsFor(Lines(lines), new Money(refunded)));
    }

    [Theory]
    [InlineData(3, 10, 5, 2, 0, 1)]
    [InlineData(3, 10, 5, 9, 7, 1)]
    [InlineData(4, 2, 5, 1, 0, 1)]
    [InlineData(1, 3, 3, 6, 1, 2)]
    [InlineData(5, 10, 10, -1, 4, 0)]
    public void An_edit_neither_lengthens_nor_fills_a_started_card(
        int had, int newSize, long size, int change, long stamps, long completed)
    {
        var (before, edited) = (new StampBalance(1).Add(had, Coffee), Coffee with { Stamps = newSize });

        var after = before.Add(change, edited);

        Assert.Equal((size, stamps, completed), (before.SizeUnder(edited), after.Stamps, after.Completed));
    }

    [Fact]
    public void No_stamp_is_lost_through_any_changes_and_edits()
    {
        var (random, balance, total) = (new Random(1), new StampBalance(1), 0L);
        for (var step = 0; step < 5000; step++)
        {
            var change = Math.Max(-total, random.Next(-25, 26));
            (balance, total) = (balance.Add(change, Coffee with { Stamps = random.Next(1, 12) }), total + change);

            Assert.Equal(total, balance.Total);
            Assert.InRange(balance.Stamps, 0, balance.Size - 1);
        }
    }

    private static OrderLine[] Lines(string json) => JsonSerializer.Deserialize<OrderLine[]>($"[{json}]", Json)!;
}
