using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Domain.Common;
using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Integration.Tests.Stamps;

public sealed class StampRuleTests(ServiceFixture fixture)
{
    [Fact]
    public async Task A_used_voucher_is_owed_once_its_stamps_go_and_the_next_card_pays_for_it()
    {
        var shop = await fixture.OpenCafeAsync();
        await shop.DrinkAsync("ann", "a", 6);
        await shop.TakeFreeAsync("free", await shop.CodeAsync());
        await shop.StandsAsync("ann", 1, 1, "used");

        await shop.ApplyAsync("refund", "ann", new { purchase = "a", amount = 9, reference = "r" });
        await shop.StandsAsync("ann", 3, 0, "used", owed: 1);
        await shop.GetAsync("/reports/stamp-cards")
            .Expect(200, "items.0.totals.stamps=3", "items.0.totals.owed=1", "items.0.totals.unusedVouchers=0");

        await shop.DrinkAsync("ann", "b", 2);
        await shop.StandsAsync("ann", 0, 1, "used");
        await shop.DrinkAsync("ann", "c", 5);
        await shop.StandsAsync("ann", 0, 2, "used issued");
        await shop.GetAsync("/reports/stamp-cards")
            .Expect(200, "items.0.totals.completed=2", "items.0.totals.unusedVouchers=1");
        await shop.GetAsync("/reports/summary").Expect(200, "openVouchers.points=0", "openVouchers.value=3.00");
        await shop.GetAsync("/members/ann/stamps").Expect(200, "items.1.change=-3", "items.1.purchase=a");
        await shop.HasAsync("ann", 30);
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task A_cancelled_order_gives_its_voucher_back_until_it_is_paid_after_all()
    {
        var shop = await fixture.OpenCafeAsync();
        await shop.DrinkAsync("ann", "a", 5);
        var code = await shop.CodeAsync();
        await shop.TakeFreeAsync("free", code);

        await shop.CancelAsync("free");
        await shop.StandsAsync("ann", 0, 1, "cancelled issued");

        await shop.TakeFreeAsync("free", code);
        await shop.StandsAsync("ann", 0, 1, "used cancelled");
        await shop.VerifyAsync();
    }

    [Theory]
    [MemberData(nameof(ConnectorSteps.Platforms), MemberType = typeof(ConnectorSteps))]
    public async Task The_free_item_within_a_shops_line_gives_no_stamp(string platform)
    {
        var shop = await fixture.NewShopAsync(null, Sale.Start.AddDays(-1).ToString("O"));
        await shop.PutAsync("/rewards/free", """{"points":9,"voucher":{"freeItem":{"skus":["SKU-1"]}}}""").Expect(200);
        await shop.PutAsync("/stamp-cards/card", """{"stamps":5,"reward":"free"}""").Expect(200);
        shop.Now = Sale.Start.AddDays(1);
        var store = await shop.ConnectAsync(platform);
        await store.SendAsync(shop, new Sale(1, 1, new SaleLine(3, Quantity: 5)));
        var code = (await shop.GetAsync($"/members/{ConnectorSteps.Buyer}/vouchers")).Text("items.0.code");

        await store.SendAsync(shop, new Sale(2, 1, new SaleLine(2, Quantity: 3)) { Code = code });

        await shop.StandsAsync(ConnectorSteps.Buyer, 2, 1, "used");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task The_free_item_within_a_line_of_the_API_gives_no_stamp()
    {
        var shop = await fixture.OpenCafeAsync();
        await shop.DrinkAsync("ann", "a", 5);

        await shop.OrderAsync(
            "b", new { member = "ann", codes = new[] { await shop.CodeAsync() }, lines = StampSteps.Coffees(2) });

        await shop.StandsAsync("ann", 1, 1, "used");
        await shop.VerifyAsync();
    }

    [Theory]
    [InlineData(10)]
    [InlineData(2)]
    public async Task Stamps_that_go_and_come_back_fill_their_cards_at_the_old_size(int size)
    {
        var shop = await fixture.OpenCafeAsync();
        await shop.DrinkAsync("ann", "a", 10);
        await shop.PutAsync("/stamp-cards/card", new { stamps = size, reward = "free" }).Expect(200);

        await shop.OrderAsync("a", new { member = "ann", status = "pending", lines = StampSteps.Coffees(10) });
        await shop.DrinkAsync("ann", "a", 10);

        await shop.StandsAsync("ann", 0, 2, "cancelled cancelled issued issued");
        await shop.VerifyAsync();
    }

    [Theory]
    [InlineData("the card is deleted")]
    [InlineData("the member is blocked for a while")]
    public async Task A_voucher_comes_back_from_a_cancelled_order_though(string obstacle)
    {
        var shop = await fixture.OpenCafeAsync();
        await shop.DrinkAsync("ann", "a", 5);
        await shop.TakeFreeAsync("b", await shop.CodeAsync());
        await (obstacle == "the card is deleted"
            ? shop.DeleteAsync("/stamp-cards/card").Expect(204)
            : shop.PutAsync("/members/ann", new { blocked = true }).Expect(200));

        await shop.CancelAsync("b");
        await shop.PutAsync("/members/ann", new { blocked = false }).Expect(200);

        await shop.GetAsync("/members/ann/vouchers").Expect(200, "items.count=2", "items.1.status=issued");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task An_expired_voucher_is_not_owed_and_pays_for_no_later_one()
    {
        var shop = await fixture.OpenCafeAsync();
        await shop.DrinkAsync("ann", "a", 5);
        shop.Now = shop.Now.AddDays(100);
        await shop.DrinkAsync("ann", "b", 5);
        await shop.PostAsync($"/vouchers/{await shop.CodeAsync(1)}/use", new { reference = "s" }).Expect(200);

        await shop.CancelAsync("b");
        await shop.StandsAsync("ann", 0, 1, "expired used", owed: 1);

        await shop.CancelAsync("a");
        await shop.StandsAsync("ann", 0, 0, "cancelled used", owed: 1);
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task An_earn_counts_once_through_refunds_and_the_order_that_takes_it_over()
    {
        var shop = await fixture.OpenCafeAsync(StampSteps.Visits);
        await shop.GiveAsync("ann", 50, "plain");
        await shop.BuyAsync("ann", 9, "small");
        await shop.BuyAsync("ann", 20, "a");
        await shop.BuyAsync("ann", 20, "b");
        await shop.OrderAsync("a", new { member = "ann", amount = 20 });
        await shop.ApplyAsync("refund", "ann", new { purchase = "b", amount = 10, reference = "r1" });
        await shop.StandsAsync("ann", 0, 1, "issued");
        await shop.VerifyAsync();

        await shop.ApplyAsync("refund", "ann", new { purchase = "b", amount = 1, reference = "r2" });
        await shop.StandsAsync("ann", 1, 0, "cancelled");
        await shop.CancelAsync("a");
        await shop.StandsAsync("ann", 0, 0, "cancelled");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task Only_purchases_since_the_card_began_count_each_on_the_terms_of_its_time()
    {
        var shop = await fixture.OpenCafeAsync();
        await shop.OrderAsync(
            "old", new { member = "ann", placedAt = shop.Now.AddDays(-1), lines = StampSteps.Coffees(9) });
        await shop.DrinkAsync("ann", "a", 3);
        shop.Now = shop.Now.AddHours(1);

        await shop.PutAsync("/stamp-cards/card", """{"stamps":2,"skus":["TEA"],"reward":"free"}""").Expect(200);
        await shop.DrinkAsync("ann", "b", 3);
        await shop.StandsAsync("ann", 3, 0);
        await shop.DrinkAsync("ann", "a", 4);
        await shop.StandsAsync("ann", 0, 1, "issued");

        shop.Now = shop.Now.AddHours(1);
        await shop.DeleteAsync("/stamp-cards/card").Expect(204);
        Assert.Empty(await shop.ListAsync("/members/ann/stamp-cards"));
        await (await shop.AddCardAsync()).DrinkAsync("ann", "c", 1);
        await shop.StandsAsync("ann", 1, 0, "issued");
        await shop.CancelAsync("a");
        await shop.StandsAsync("ann", 1, 0, "cancelled");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task An_import_gives_stamps_only_for_rows_since_the_card_began()
    {
        var shop = await fixture.OpenCafeAsync(StampSteps.Visits);
        shop.Now = shop.Now.AddDays(10);
        const string file =
            "member,reference,amount,date\nann,a,20,2025-01-05\nann,b,20,2025-01-12\nann,c,20,2025-01-13";

        await shop.ImportAsync(file).Counts("3 0 0 0");
        await shop.ImportAsync(file).Counts("0 3 0 0");

        await shop.StandsAsync("ann", 0, 1, "issued");
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task Stamps_follow_an_order_to_another_member_add_up_in_a_merge_and_go_with_an_erasure()
    {
        var shop = await fixture.OpenCafeAsync();
        await shop.DrinkAsync("ann", "a", 3);
        await shop.DrinkAsync("ann", "b", 3);
        await shop.DrinkAsync("bob", "b", 3);
        await shop.StandsAsync("ann", 3, 0, "cancelled");

        await shop.ApplyAsync("merge", "ann", new { from = "bob", reference = "m" });
        await shop.StandsAsync("ann", 1, 1, "cancelled issued");
        await shop.DrinkAsync("bob", "b", 2);
        await shop.StandsAsync("ann", 0, 1, "cancelled issued");
        await shop.VerifyAsync();

        var code = await shop.CodeAsync(1);
        await shop.DeleteAsync("/members/ann").Expect(204);
        await shop.GetAsync($"/vouchers/{code}").Expect(200, "status=cancelled");
        await shop.CancelAsync("a");
        await shop.DrinkAsync("ann", "c", 1);
        await shop.StandsAsync("ann", 1, 0);
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task A_blocked_members_stamps_wait_even_if_no_points_do()
    {
        var shop = await fixture.OpenCafeAsync();
        await shop.OrderAsync("a", """{"member":"ann","lines":[{"sku":"COFFEE","amount":15}]}""");
        await shop.EnrolAsync("ann", new { blocked = true });
        await shop.DrinkAsync("ann", "a", 5);
        await shop.StandsAsync("ann", 1, 0);
        await shop.VerifyAsync();

        await shop.EnrolAsync("ann", new { blocked = false });

        await shop.StandsAsync("ann", 0, 1, "issued");
    }

    [Fact]
    public async Task A_huge_order_issues_a_hundred_vouchers_and_the_rest_later()
    {
        var shop = await fixture.OpenCafeAsync();

        await shop.DrinkAsync("ann", "a", 510);
        await shop.GetAsync("/members/ann/stamp-cards").Expect(200, "items.0.completed=102", "items.0.due=2");
        await shop.DrinkAsync("ann", "b", 1);

        Assert.Equal(102, await shop.CountAsync("vouchers"));
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task A_card_needs_a_reward_with_a_voucher_and_keeps_it()
    {
        var shop = await fixture.OpenCafeAsync();
        await shop.PutAsync("/rewards/mug", new { points = 5 }).Expect(200);

        await shop.PutAsync("/stamp-cards/x", new { stamps = 5, reward = "mug" }).Expect(400);
        await shop.PutAsync("/stamp-cards/x", new { stamps = 5, reward = "none" }).Expect(400);
        await shop.PutAsync("/stamp-cards/x", new { stamps = 0, reward = "free" }).Expect(400);
        await shop.PutAsync("/stamp-cards/x", new { stamps = 5, reward = "free", minimumAmount = "1.005" }).Expect(400);
        await shop.PutAsync("/rewards/free", new { points = 5 }).Expect(400);
        await shop.DeleteAsync("/rewards/free").Expect(400);
        await shop.GetAsync("/stamp-cards/x").Expect(404, "code=stamp_card_not_found");
    }

    [Fact]
    public async Task A_cards_voucher_cannot_be_reached_by_its_redemption()
    {
        var shop = await fixture.OpenCafeAsync();
        await shop.DrinkAsync("ann", "a", 5);
        var redemption = (await shop.GetAsync("/members/ann/vouchers")).Text("items.0.redemption");

        var till = await shop.NewKeyAsync("till");
        Assert.DoesNotContain(redemption, (await till.GetAsync("/members/ann/vouchers")).Body);
        await shop.DoAsync("redeem", "ann", new { reward = "free", reference = redemption }).Expect(400);
        await shop.DoAsync("reverse", "ann", new { redemption, reference = "r" }).Expect(404);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Shuffled_and_repeated_versions_end_as_the_newest_ones_say(int seed)
    {
        var (shop, random) = (await fixture.OpenCafeAsync(), new Random(seed));
        string[] members = ["ann", "bob"];
        var versions = Enumerable.Range(0, 40).Select(minute => (
            Id: $"o{random.Next(8)}", At: shop.Now.AddMinutes(minute), Member: members[random.Next(2)],
            IsPaid: random.Next(5) > 0, Quantity: random.Next(2, 9), Returned: random.Next(3))).ToArray();
        shop.Now = shop.Now.AddHours(1);
        await Task.WhenAll(members.Select(member => shop.EnrolAsync(member, new { })));
        var operations = versions.Concat(versions[..10]).Select(one => new
        {
            operation = "order",
            id = one.Id,
            member = one.Member,
            updatedAt = one.At,
            status = one.IsPaid ? "paid" : "cancelled",
            lines = new[] { new { sku = "COFFEE", quantity = one.Quantity, returned = one.Returned, amount = 9 } },
        }).ToArray();
        random.Shuffle(operations);

        await shop.PostAsync("/batch", new { operations = operations[..25] }).Expect(200);
        await Task.WhenAll(operations[25..].Select(version => shop.OrderAsync(
            version.id, new { version.member, version.updatedAt, version.status, version.lines })));

        foreach (var member in members)
        {
            var total = versions.GroupBy(one => one.Id).Select(order => order.Last())
                .Where(one => one.IsPaid && one.Member == member).Sum(one => one.Quantity - one.Returned);
            await shop.GetAsync($"/members/{member}/stamp-cards")
                .Expect(200, $"items.0.stamps={total % 5}", $"items.0.completed={total / 5}");
            var vouchers = await shop.ListAsync($"/members/{member}/vouchers");
            Assert.Equal(total / 5, vouchers.Count(voucher => voucher.Text("status") == "issued"));
        }

        await shop.VerifyAsync();
    }

    [Fact]
    public async Task Verification_finds_a_forged_count_entry_or_voucher()
    {
        var shop = await fixture.OpenCafeAsync();
        await shop.DrinkAsync("ann", "a", 6);
        await shop.VerifyAsync();

        await shop.TamperAsync("""update accounts set stamps = replace(stamps, '"stamps":1', '"stamps":4')""");
        await FindsAsync("counts 9 stamps and 1 vouchers, and the records have 6 and 1");
        await shop.TamperAsync("update stamp_entries set change = 9");
        await FindsAsync("has 9 stamps, and comes to 6");
        await shop.TamperAsync("delete from vouchers");
        await FindsAsync("the records have 9 and 0");

        async Task FindsAsync(string problem) =>
            Assert.Contains(problem, (await shop.GetAsync("/verification")).Text("faults.0.problem"));
    }

    [Fact]
    public async Task A_new_orders_stamps_cost_no_round_trip()
    {
        Assert.Equal(await TripsAsync(await fixture.OpenAsync()), await TripsAsync(await fixture.OpenCafeAsync()));

        async Task<int> TripsAsync(Shop shop)
        {
            await shop.DrinkAsync("ann", "a", 1);
            var order = new PutOrder
            {
                Id = Reference.Parse("b"),
                Member = MemberId.Parse("ann"),
                Lines = [new() { Sku = "COFFEE", Amount = new(3) }],
            };
            using var inTenant = CurrentTenant.Enter(shop.Id);
            var trips = await RoundTrips.CountAsync(
                () => fixture.Service.Get<ITransactionManager>().InTransactionAsync(_ => shop.HandleAsync(order)));
            Assert.True(trips > 0);
            return trips;
        }
    }
}
