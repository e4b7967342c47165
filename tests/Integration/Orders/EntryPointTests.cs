using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Messaging;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Domain.Common;

namespace LoyaltyPoints.Integration.Tests.Orders;

public sealed class EntryPointTests(ServiceFixture fixture, SharedShop shared) : IClassFixture<SharedShop>
{
    [Theory]
    [InlineData("""{"lines":[{"amount":1},{"amount":-1}]}""", "lines[1].amount")]
    [InlineData("""{"lines":[{"amount":1},{"sku":"A"}]}""", "lines[1].amount")]
    [InlineData("""{"lines":[{"amount":1},{"amount":1,"refunded":2}]}""", "lines[1].refunded")]
    [InlineData("""{"lines":[{"amount":1},{"amount":1,"kind":"duty"}]}""", "lines[1].kind")]
    [InlineData("""{"lines":[{"amount":1,"kind":7}]}""", "lines[0].kind")]
    [InlineData("""{"lines":[{"amount":1,"price":1}]}""", "lines[0].price")]
    [InlineData("""{"lines":[{"amount":1,"quantity":-1}]}""", "lines[0].quantity")]
    [InlineData("""{"lines":[{"amount":1,"sku":"a\u0000"}]}""", "lines[0].sku")]
    [InlineData("""{"lines":[{"amount":1,"categories":[null]}]}""", "lines[0].categories")]
    [InlineData("""{"lines":[null]}""", "lines[0]")]
    [InlineData("""{"lines":[],"amount":1}""", "lines")]
    [InlineData("""{"member":"ann"}""", "amount")]
    [InlineData("""{"amount":5,"refunded":6}""", "refunded")]
    [InlineData("""{"amount":5,"status":"shipped"}""", "status")]
    [InlineData("""{"amount":5,"updatedAt":"2999-01-01T00:00:00Z"}""", "updatedAt")]
    [InlineData("""{"amount":5,"redemptions":[null]}""", "redemptions[0]")]
    [InlineData("""{"amount":5,"id":"other"}""", "id")]
    public async Task Bad_input_is_refused_by_its_field_and_line(string body, string field)
    {
        var reply = await shared.Shop.PutAsync("/orders/bad", body).Expect(400);

        Assert.Equal(field, reply.Json.At("errors")!.AsObject().Single().Key);
        await shared.Shop.GetAsync("/orders/bad").Expect(404, "code=order_not_found");
    }

    [Fact]
    public async Task A_thousand_lines_are_taken_and_more_or_another_currency_or_too_many_points_change_nothing()
    {
        var shop = await fixture.OpenAsync("""{"earn":{"points":1000000}}""");
        var lines = Enumerable.Range(0, 1001).Select(n => new { sku = $"S{n}", amount = 0.01m }).ToArray();
        await shop.OrderAsync("o1", new { member = "ann", lines = lines[1..] }, "change=10000000");
        var before = await shop.DumpAsync();

        await shop.PutAsync("/orders/o1", new { member = "ann", lines }).Expect(400, "errors.lines.count=1");
        await shop.PutAsync("/orders/o1", new { member = "bob", amount = 1, currency = "EUR" })
            .Expect(422, "code=currency_mismatch");
        await shop.PutAsync("/orders/o1", new { member = "bob", amount = 999_999_999 })
            .Expect(422, "code=limit_exceeded");

        Assert.Equal(before, await shop.DumpAsync());
    }

    [Fact]
    public async Task A_till_sends_and_reads_orders_at_every_entry_point_and_a_reader_only_reads()
    {
        var shop = await fixture.OpenAsync();
        var (till, reader) = (await shop.NewKeyAsync("till"), await shop.NewKeyAsync("read"));
        var operations = new[] { new { operation = "order", id = "o2", member = "ann", amount = 2 } };

        await till.OrderAsync("o1", new { member = "ann", amount = 1 });
        await till.PostAsync("/batch", new { operations }).Expect(200, "results.0.status=200", "results.0.change=2");
        await till.PostAsync("/messages", EventSteps.Of("m", "order", "ann", new { id = "o3", amount = 4 }))
            .Expect(200, "results.0.balance.available=7");
        await till.PostAsync("/messages", EventSteps.Of("n", "order", "o4", new { id = "o4", amount = 8 }))
            .Expect(200, "results.0.order.member=null");

        await till.GetAsync("/orders/o1").Expect(200, "points=1");
        await till.GetAsync("/exports/orders").Expect(403);
        await reader.PutAsync("/orders/o1", new { amount = 1 }).Expect(403);
        Assert.Equal(
            ["o1", "o2", "o3"], (await reader.ListAsync("/members/ann/orders", 2)).Select(order => order.Text("id")));
    }

    [Fact]
    public async Task A_refusal_in_an_atomic_batch_undoes_the_order_before_it()
    {
        var shop = await fixture.OpenAsync();

        await shop.PostAsync("/batch", """
            {"atomic":true,"operations":[{"operation":"order","id":"o1","member":"ann","amount":5},
                                         {"operation":"redeem","member":"ann","points":6,"reference":"r"}]}
            """).Expect(422, "code=insufficient_points");

        await shop.GetAsync("/orders/o1").Expect(404);
    }

    [Fact]
    public async Task Orders_that_share_a_transaction_take_no_more_round_trips_than_one()
    {
        var shop = await fixture.OpenAsync();
        await TripsAsync("warm", 1);

        var (one, many, repeated) = (await TripsAsync("a", 1), await TripsAsync("o", 40), await TripsAsync("o", 40));

        Assert.Equal((3, 3, 3), (one, many, repeated));

        Task<int> TripsAsync(string prefix, int count) => RoundTrips.CountAsync(async () =>
        {
            var orders = Enumerable.Range(0, count).Select(n => (Result<IOperation>)new PutOrder
            {
                Id = Reference.Parse($"{prefix}{n}"),
                Member = MemberId.Parse($"m{n % 7}"),
                Amount = new Money(5),
            });
            Assert.Null((await shop.HandleAsync(new RunOperations(Atomic: true, [.. orders]))).Refusal);
        });
    }
}
