namespace LoyaltyPoints.Integration.Tests.Orders;

public sealed class RedemptionTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Points_come_back_while_it_is_cancelled_or_wholly_refunded_and_are_taken_again_into_debt()
    {
        var shop = await OpenAsync();
        await shop.SpendAsync("ann", 80, "cart");
        await shop.ApplyAsync("reverse", "ann", new { redemption = "cart", points = 10, reference = "part" });

        await shop.OrderAsync("o1", Version("pending"), "balance.available=30");
        await shop.OrderAsync("o1", Version(refunded: 19), "balance.available=31");
        await shop.OrderAsync("o1", Version(refunded: 20), "change=69", "balance.available=100");
        await shop.OrderAsync("o1", Version("cancelled"), "change=0");
        await shop.DoAsync("reverse", "ann", new { redemption = "cart", reference = "twice" }).Expect(422);
        await shop.SpendAsync("ann", 100, "elsewhere");
        await shop.OrderAsync("o1", Version(), "change=-50", "balance.available=-50");
        await shop.ApplyAsync("reverse", "ann", new { redemption = "cart", reference = "rest" }, "entry.points=70");
        await shop.OrderAsync("o1", Version("cancelled"), "balance.available=0");

        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task A_capture_goes_back_to_whoever_spent_it_also_when_a_plain_refund_undoes_the_order()
    {
        var shop = await OpenAsync();
        await shop.ApplyAsync("hold", "ann", new { points = 80, reference = "h" });
        await shop.ApplyAsync("capture", "ann", new { hold = "h", points = 60, reference = "cart" });
        await shop.OrderAsync("o1", Version("cancelled", member: null), "change=0");
        await shop.HasAsync("ann", 100);
        await shop.OrderAsync("o1", Version(member: "bob"), "change=20");
        await shop.HasAsync("ann", 40);

        await shop.ApplyAsync("refund", "bob", new { purchase = "o1", reference = "f" }, "balance.available=0");

        await shop.HasAsync("ann", 100);
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task The_members_own_capture_is_meant_before_anothers_redeem_with_that_reference()
    {
        var shop = await OpenAsync();
        await shop.ApplyAsync("earn", "bob", new { points = 50, reference = "bobs" });
        await shop.SpendAsync("bob", 7, "cart");
        await shop.ApplyAsync("hold", "ann", new { points = 5, reference = "h" });
        await shop.ApplyAsync("capture", "ann", new { hold = "h", reference = "cart" });

        await shop.OrderAsync("o1", Version("cancelled"), "change=5", "balance.available=100");

        await shop.HasAsync("bob", 43);
    }

    [Fact]
    public async Task A_reward_goes_back_into_stock_and_out_again_with_its_claim()
    {
        var shop = await OpenAsync();
        await shop.PutAsync("/rewards/kite", new { points = 30, stock = 2, perMemberLimit = 1 }).Expect(200);
        await shop.ApplyAsync("redeem", "ann", new { reward = "kite", reference = "cart" });

        await shop.OrderAsync("o1", Version("cancelled"), "balance.available=100");
        await shop.GetAsync("/rewards/kite").Expect(200, "stock=2");
        await shop.OrderAsync("o1", Version(), "balance.available=90");
        await shop.GetAsync("/rewards/kite").Expect(200, "stock=1");

        await shop.DoAsync("redeem", "ann", new { reward = "kite", reference = "again" }).Expect(422);
        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData("redeem", """{"points":30,"reference":"cart"}""")]
    [InlineData("redeem", """{"reward":"kite","reference":"cart"}""")]
    [InlineData("capture", """{"hold":"h","reference":"cart"}""")]
    public async Task One_that_arrives_after_its_cancelled_order_comes_straight_back(string operation, string body)
    {
        var shop = await OpenAsync();
        await shop.PutAsync("/rewards/kite", new { points = 30, stock = 2 }).Expect(200);
        await shop.ApplyAsync("hold", "ann", new { points = 30, reference = "h" });
        await shop.OrderAsync("o1", Version("cancelled"));
        var available = operation == "capture" ? 100 : 70;

        await shop.ApplyAsync(operation, "ann", body, "entry.points=-30", $"balance.available={available}");

        await shop.GetAsync("/rewards/kite").Expect(200, "stock=2");
        await shop.OrderAsync("o1", Version(), "change=-10");
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task Points_that_came_back_only_to_expire_are_not_paid_twice_on_reinstating()
    {
        var shop = await fixture.OpenAsync();
        await shop.GiveAsync("ann", 100, "gift", expiresAt: "2025-01-15T00:00:00Z");
        await shop.SpendAsync("ann", 80, "cart");
        await shop.OrderAsync("o1", Version());
        shop.Now = shop.Now.AddDays(10);

        await shop.OrderAsync("o1", Version("cancelled"), "balance.available=0");
        await shop.OrderAsync("o1", Version(), "balance.available=20");

        await shop.GetAsync("/reports/summary").Expect(200, "redeemed=80", "expired=20");
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task Under_forgiving_what_comes_back_pays_for_what_the_order_had_earned()
    {
        var shop = await OpenAsync("""{"shortfall":"forgive"}""");
        await shop.SpendAsync("ann", 100, "cart");
        await shop.OrderAsync("o1", Version());
        await shop.SpendAsync("ann", 20, "elsewhere");

        await shop.OrderAsync("o1", Version("cancelled"), "balance.available=80");
        await shop.OrderAsync("o1", Version(), "balance.available=0");

        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task Plain_points_outside_the_bounds_are_refused_and_a_reward_a_capture_or_an_import_is_not()
    {
        var shop = await OpenAsync("""{"redeem":{"minimumPoints":10,"maximumPoints":20}}""");
        await shop.PutAsync("/rewards/kite", new { points = 30 }).Expect(200);

        foreach (var operation in (string[])["redeem", "hold"])
        {
            foreach (var points in (int[])[9, 21])
            {
                await shop.DoAsync(operation, "ann", new { points, reference = "x" })
                    .Expect(422, "code=redemption_out_of_range");
            }

            await shop.ApplyAsync(operation, "ann", new { points = 10, reference = "least" });
            await shop.ApplyAsync(operation, "ann", new { points = 20, reference = "most" });
        }

        await shop.ApplyAsync("redeem", "ann", new { reward = "kite", reference = "kite" });
        await shop.ApplyAsync("capture", "ann", new { hold = "most", points = 1, reference = "c" });
        await shop.ImportAsync("member,reference,date,type,points\nann,old,2025-01-10T12:00:00Z,redeem,2")
            .Counts("1 0 0 0");
        await shop.AssertLedgerAgreesAsync();
    }

    private static object Version(string status = "paid", int refunded = 0, string? member = "ann") =>
        new { member, status, amount = 20, refunded, redemptions = (string[])["cart"] };

    private async Task<Shop> OpenAsync(string? program = null)
    {
        var shop = await fixture.OpenAsync(program);
        await shop.GiveAsync("ann", 100, "gift");
        return shop;
    }
}
