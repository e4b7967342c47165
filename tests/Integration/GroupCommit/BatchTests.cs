namespace LoyaltyPoints.Integration.Tests.GroupCommit;

public sealed class BatchTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Each_operation_is_answered_for_itself_and_in_order()
    {
        var shop = await fixture.NewShopAsync();

        var reply = await BatchAsync(shop, atomic: false,
            Op("earn", "ann", 9, "a"),
            Op("redeem", "ann", 10, "b"),
            Op("redeem", "ann", 3, "c"),
            Op("earn", "ann", 9, "a"),
            Op("earn", "bob", 9, "a"),
            Op("earn", "a/b", 1, "d"),
            Op("steal", "ann", 1, "e"),
            Op("earn", "ann", 0, "f"),
            5,
            new { operation = "earn", member = "ann", points = 1, reference = "g", colour = "red" });

        Assert.Equal([201, 422, 201, 200, 409, 400, 400, 400, 400, 400], Statuses(reply));
        reply.Expect(
            200,
            "results.1.code=insufficient_points",
            "results.3.balance.available=6",
            "results.9.errors.colour.count=1");
        await shop.GetAsync("/members/ann").Expect(200, "balance.available=6");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Operations_that_depend_on_other_members_see_them_in_order(bool atomic)
    {
        var shop = await fixture.NewShopAsync();
        var chains = Enumerable.Range(0, 20).SelectMany(n => (object[])
        [
            Op("earn", $"a{n}", 10, $"a{n}"), Op("earn", $"b{n}", 1, $"b{n}"),
            new { operation = "transfer", member = $"a{n}", to = $"b{n}", points = 4, reference = $"t{n}" },
            Op("redeem", $"b{n}", 5, $"b{n}"),
            new { operation = "merge", member = $"b{n}", from = $"a{n}", reference = $"m{n}" },
            Op("earn", $"a{n}", 2, $"c{n}"), Op("redeem", $"b{n}", 8, $"c{n}"),
        ]);

        Assert.All(Statuses(await BatchAsync(shop, atomic, [.. chains])), status => Assert.Equal(201, status));
        await shop.GetAsync("/reports/summary").Expect(200, "members=20", "outstanding=0");
    }

    [Fact]
    public async Task One_refusal_undoes_an_atomic_batch_and_is_the_reply()
    {
        var shop = await fixture.NewShopAsync();
        var before = await shop.DumpAsync();

        await BatchAsync(
            shop, atomic: true, Op("earn", "ann", 9, "a"), Op("earn", "bob", 9, "b"), Op("redeem", "ann", 10, "c"))
            .Expect(422, "code=insufficient_points", "index=2");
        await BatchAsync(shop, atomic: true, Op("earn", "ann", 9, "a"), Op("earn", "bob", 0, "b"))
            .Expect(400, "index=1", "errors.points.count=1");

        Assert.Equal(before, await shop.DumpAsync());
    }

    [Fact]
    public async Task Atomic_batches_over_the_same_members_in_opposite_orders_all_commit()
    {
        var shop = await fixture.NewShopAsync();
        var members = Enumerable.Range(0, 30).Select(n => $"m{n}").ToList();
        await BatchAsync(shop, atomic: true, [.. members.Select(member => Op("earn", member, 1, member))]).Expect(200);

        await Task.WhenAll(Enumerable.Range(0, 12).Select(round => BatchAsync(shop, atomic: true,
            [.. (round % 2 == 0 ? members : members.AsEnumerable().Reverse())
                .Select(member => Op("earn", member, 1, $"{member} {round}"))])
            .Expect(200)));

        await shop.GetAsync("/reports/summary").Expect(200, "outstanding=390");
    }

    [Fact]
    public async Task A_batch_takes_1000_operations_and_no_more()
    {
        var shop = await fixture.NewShopAsync();
        object[] operations = [.. Enumerable.Range(0, 1001).Select(n => Op("earn", $"m{n % 7}", 1, $"r{n}"))];

        await BatchAsync(shop, atomic: false, operations).Expect(400, "errors.operations.count=1");
        await BatchAsync(shop, atomic: false).Expect(400, "errors.operations.count=1");
        await BatchAsync(shop, atomic: false, operations[..1000]).Expect(200, "results.999.balance.available=143");
    }

    private static object Op(string operation, string member, int points, string reference) =>
        new { operation, member, points, reference };

    private static Task<Reply> BatchAsync(Shop shop, bool atomic, params object[] operations) =>
        shop.PostAsync("/batch", new { atomic, operations });

    private static IEnumerable<long> Statuses(Reply reply) =>
        reply.Expect(200).Items("results").Select(result => result.Number("status"));
}
