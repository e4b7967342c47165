using System.Text.Json.Nodes;
using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Domain.Common;

namespace LoyaltyPoints.Integration.Tests.Imports;

/// <summary>An owner's first steps end the same in any order. It is 1 December 2025.</summary>
public sealed class FirstStepsTests(ServiceFixture fixture)
{
    private const string List = "Email,Points Balance\nann@example.com,884\ncy@example.com,0";

    private const string Orders = """
        Email,Order,Date,Total
        ann@example.com,1,2025-03-01,176.80
        ann@example.com,2,2025-11-02,10
        bob@example.com,3,2025-04-01,10
        cy@example.com,4,2025-04-01,10
        """;

    [Theory]
    [InlineData(null, true, 884)]
    [InlineData(null, false, 884)]
    [InlineData("2025-11-01", true, 934)]
    [InlineData("2025-11-01", false, 934)]
    [InlineData("2025-11-02", true, 884)]
    [InlineData("2025-11-02T00:00", false, 884)]
    [InlineData("2025-11-02T00:30:00+01:00", true, 934)]
    public async Task A_listed_member_has_the_figure_and_what_came_after(string? asOf, bool listFirst, int points)
    {
        var shop = await OpenAsync("""{"earn":{"points":5},"expiry":{"kind":"rolling","months":12}}""");

        foreach (var file in (string[])(listFirst ? [List, Orders] : [Orders, List]))
        {
            Assert.Null((await shop.ImportAsync(file, new() { AsOf = asOf })).Error);
        }

        shop.Now = shop.Now.AddHours(1);
        await shop.ImportAsync(List).Counts("0 2 0 0");
        await shop.HasAsync("ann@example.com", points);
        await shop.HasAsync("bob@example.com", 50);
        await shop.HasAsync("cy@example.com", 0);
        await shop.GetAsync("/reports/summary").Expect(200, "earned=1034", $"outstanding={points + 50}");
        var refund = new { purchase = "1", amount = "76.80", reference = "f" };
        await shop.ApplyAsync("refund", "ann@example.com", refund, $"balance.available={points - 384}");
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task A_list_can_be_imported_again_with_the_right_time()
    {
        var shop = await OpenAsync();
        await shop.ImportAllAsync(List, Orders).Counts("6 0 0 0");

        var report = await shop.ImportAsync(List, new() { AsOf = "2025-11-01T08:00" }).Counts("2 0 0 0");

        Assert.Equal((894, Instant.Parse("2025-11-01T08:00:00Z")), (report.Points, report.AsOf));
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task A_list_cannot_be_as_of_a_day_to_come()
    {
        var report = await (await OpenAsync()).ImportAsync(List, new() { AsOf = "2025-12-02" });

        Assert.Equal((FileOption.AsOf, 0), (report.Needs, report.Applied));
    }

    [Fact]
    public async Task A_refunded_order_ends_the_same_whichever_version_arrives_first()
    {
        var shop = await OpenAsync();
        await shop.ImportAsync("Member,Points Balance\na,100\nb,100", new() { AsOf = "2025-11-01" });
        const string Placed = "2025-10-01T00:00:00Z";
        var paid = new { member = "a", amount = 40, refunded = 0, placedAt = Placed, updatedAt = Placed };
        var refunded = paid with { refunded = 15, updatedAt = "2025-11-05T00:00:00Z" };

        await shop.OrderAsync("1", paid, "change=0");
        await shop.OrderAsync("1", refunded, "change=-15");
        await shop.OrderAsync("2", refunded with { member = "b" }, "change=-15");
        await shop.OrderAsync("2", paid with { member = "b" }, "change=0");

        var cancelled = new { paid.member, paid.placedAt, refunded.updatedAt, status = "cancelled", amount = 9 };
        await shop.OrderAsync("3", cancelled);
        await shop.OrderAsync("3", paid with { amount = 9 }, "stale=true", "order.status=cancelled");

        await shop.HasAsync("a", 76);
        await shop.HasAsync("b", 85);
        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData(1, 2, 100)]
    [InlineData(1, 6, 80)]
    [InlineData(5, 6, 70)]
    public async Task Each_refund_of_a_Shopify_order_has_its_own_time(int firstDay, int secondDay, int points)
    {
        var shop = await fixture.NewShopAsync();
        var shopify = await shop.ConnectAsync("shopify");
        await shop.ImportAsync($"Email,Points Balance\n{ConnectorSteps.Buyer},100", new() { AsOf = Day(3) });
        var sale = new Sale(1, 1, new SaleLine(50)) { UpdatedAt = Sale.Start.AddDays(8), Goodwill = 30 };
        var refunds = new JsonObject { ["refunds"] = new JsonArray(Refund(firstDay, 10), Refund(secondDay, 20)) };

        await shopify.SendAsync(shop, shopify.Tell(sale).With(refunds.ToJsonString()));

        await shop.HasPointsAsync(points);
        await shop.AssertLedgerAgreesAsync();

        static string Day(int number) => Instant.Format(Sale.Start.AddDays(number));

        static JsonNode Refund(int day, int amount) =>
            JsonNode.Parse($$"""{"created_at":"{{Day(day)}}","transactions":[{"amount":"{{amount}}"}]}""")!;
    }

    [Theory]
    [InlineData("shopify", """{"financial_status":"refunded"}""", 2, 100)]
    [InlineData("shopify", """{"financial_status":"refunded"}""", 5, 50)]
    [InlineData("shopify", """{"financial_status":"voided"}""", 5, 100)]
    [InlineData("woocommerce", """{"date_paid_gmt":"2020-01-01T00:00:00"}""", 5, 50)]
    [InlineData("woocommerce", """{"date_paid_gmt":null}""", 5, 100)]
    public async Task An_order_that_is_first_heard_of_as_cancelled_takes_its_points_if_the_list_has_them(
        string platform, string payment, int day, int points)
    {
        var shop = await fixture.NewShopAsync();
        var store = await shop.ConnectAsync(platform);
        var asOf = Instant.Format(Sale.Start.AddDays(3));
        await shop.ImportAsync($"Email,Points Balance\n{ConnectorSteps.Buyer},100", new() { AsOf = asOf });
        var sale = new Sale(1, 1, new SaleLine(50)) { UpdatedAt = Sale.Start.AddDays(day), Status = "cancelled" };

        await store.SendAsync(shop, store.Tell(sale).With(payment));
        await store.SendAsync(shop, store.Tell(sale).With(payment));

        await shop.HasPointsAsync(points);
        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData("refunded", "2025-11-05", 834)]
    [InlineData("paid", "2025-11-05", 834)]
    [InlineData("refunded", "2025-10-05", 884)]
    [InlineData("voided", "2025-11-05", 884)]
    public async Task A_files_cancelled_order_takes_its_points_if_the_list_has_them(
        string status, string cancelledAt, int points)
    {
        var shop = await OpenAsync();
        await shop.ImportAsync(List, new() { AsOf = "2025-11-01" });
        var orders = "Email,Order,Date,Total,Financial Status,Cancelled at\n"
            + $"ann@example.com,1,2025-10-01,50,{status},{cancelledAt}";

        await shop.ImportAsync(orders).Counts("1 0 0 0");
        await shop.ImportAsync(orders).Counts("0 1 0 0");

        await shop.HasAsync("ann@example.com", points);
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task A_till_cannot_spend_before_the_list_for_nothing()
    {
        var shop = await OpenAsync();
        await shop.ImportAsync(List, new() { AsOf = "2025-11-01" });
        var redeem = new { points = 5000, reference = "r", occurredAt = "2025-10-01T00:00:00Z" };

        await (await shop.NewKeyAsync("till")).DoAsync("redeem", "ann@example.com", redeem).Expect(403);

        await shop.ApplyAsync("redeem", "ann@example.com", redeem, "balance.available=884");
    }

    [Fact]
    public async Task A_promotion_starts_when_it_is_first_made()
    {
        var shop = await OpenAsync();
        await shop.PutAsync("/promotions/new", new { multiplier = 2 }).Expect(200, $"from={ImportSteps.Today}");
        await shop.PutAsync("/promotions/over", new { bonus = 1, until = "2025-01-01T00:00:00Z" }).Expect(400);
        await shop.PutAsync("/promotions/old", new { bonus = 1, from = "2025-04-01T00:00:00Z" }).Expect(200);
        shop.Now = shop.Now.AddDays(1);
        await shop.PutAsync("/promotions/new", new { multiplier = 3 }).Expect(200, $"from={ImportSteps.Today}");

        var report = await shop.ImportAsync(Orders);

        Assert.Equal(209, report.Points);
        Assert.Equal([new("old", 3)], report.Promotions);
    }

    [Fact]
    public async Task The_first_program_covers_the_history_after_a_test_sale()
    {
        var shop = await OpenAsync();
        await shop.BuyAsync("test", 1, "t");
        await shop.PutAsync("/program", """{"earn":{"points":2},"expiry":{"kind":"rolling","months":6}}""").Expect(200);

        var report = await shop.ImportAsync(Orders, new() { DryRun = true });

        Assert.Equal([new(1, 4)], report.ProgramVersions);
        Assert.Equal([20, 20, 0, 0], report.Preview.Select(row => row.MemberPoints!.Value.Value));
    }

    [Theory]
    [InlineData("balance", 100)]
    [InlineData("points", 314)]
    public async Task Bare_points_for_a_member_who_has_some_need_an_answer(string field, int points)
    {
        const string Bare = "email,points\nbob@example.com,5\nann@example.com,100";
        var shop = await OpenAsync();
        await shop.BuyAsync("ann@example.com", 214, "a");

        var asked = await shop.ImportAsync(Bare, new() { SkipInvalid = true, Conflicts = ConflictChoice.Apply });
        await shop.GetAsync("/members/bob@example.com").Expect(404);
        await shop.ImportAsync(Bare, new() { Columns = [$"{field}=points"] }).Counts("2 0 0 0");

        Assert.Equal(FileOption.Column, asked.Needs);
        Assert.Contains("Line 3", asked.Error);
        await shop.HasAsync("ann@example.com", points);
    }

    [Fact]
    public async Task A_listed_tier_counts_and_one_that_the_program_lacks_is_named()
    {
        var shop = await OpenAsync("""{"tiers":{"levels":[{"name":"Gold","threshold":2500}]}}""");

        var report = await shop.ImportAsync("Member,Points Balance,VIP Tier\na,40,gold\nb,3000,\nc,3000,Star");

        Assert.Equal(["Star"], report.UnknownTiers);
        await shop.GetAsync("/members/a").Expect(200, "tier=Gold");
        await shop.GetAsync("/members/b").Expect(200, "tier=null");
        await shop.GetAsync("/members/c").Expect(200, "tier=null");
    }

    [Fact]
    public async Task A_history_fills_the_profiles_of_the_members_whom_it_creates_and_of_no_others()
    {
        var shop = await OpenAsync("""{"region":"DE","bonuses":{"signup":100}}""");
        await shop.BuyAsync("bob@example.com", 1, "live");

        await shop.ImportAsync("""
            Email,Customer Name,Phone,Order,Date,Total
            ann@example.com,,0171 2345678,1,2025-01-01,20
            ann@example.com,Ann,0171 9999999,2,2025-02-01,5
            bob@example.com,Mallory,0171 7654321,3,2025-01-01,20
            """).Counts("3 0 0 0");

        await shop.GetAsync("/members/%2B491712345678").Expect(200, "id=ann@example.com", "profile.name=Ann");
        await shop.GetAsync("/members/%2B491717654321").Expect(404);
        await shop.EnrolAsync("ann@example.com", new { name = "Ann Lee" }, "balance.available=25");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_listed_member_is_found_by_their_phone_unless_a_relative_has_it(bool inOneImport)
    {
        const string Till = "Phone,Receipt,Date,Total\n0171 2345678,1,2025-01-01,20";
        const string People = """
            Email,Phone,Points Balance
            ann@example.com,+49 171 2345678,100
            kid@example.com,+49 171 7654321,7
            """;
        var shop = await OpenAsync("""{"region":"DE"}""");
        await shop.EnrolAsync("mum@example.com", new { phone = "0171 7654321" });

        if (!inOneImport)
        {
            await shop.ImportAsync(Till).Counts("1 0 0 0");
        }

        await shop.ImportAllAsync(inOneImport ? [People, Till] : [People]);

        await shop.GetAsync("/members/ann@example.com").Expect(200, "id=0171 2345678", "balance.available=100");
        await shop.HasAsync("mum@example.com", 0);
        await shop.GetAsync("/reports/summary").Expect(200, "members=3", "outstanding=107");
    }

    private Task<Shop> OpenAsync(string? program = null) => fixture.NewShopAsync(program, ImportSteps.Today);
}
