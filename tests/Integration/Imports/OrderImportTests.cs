using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Integration.Tests.Imports;

/// <summary>Files that meet other files, and orders that the shop sends.</summary>
public sealed class OrderImportTests(ServiceFixture fixture)
{
    private const string Header = "Order,Email,Date,Total,Status,Refunded\n";

    [Theory]
    [InlineData("012")]
    [InlineData("210")]
    [InlineData("120")]
    public async Task Exports_of_one_shop_end_the_same_in_any_order(string turns)
    {
        string[] exports =
        [
            "1,a,2025-01-01,100,pending,\n2,a,2025-01-02,30,paid,\n3,a,2025-01-03,7,on-hold,",
            "1,a,2025-01-01,100,paid,10\n2,a,2025-01-02,30,paid,\n3,a,2025-01-03,7,paid,",
            "1,a,2025-01-01,100,paid,25\n2,a,2025-01-02,30,cancelled,\n3,a,2025-01-03,7,paid,",
        ];
        var shop = await fixture.NewShopAsync("""{"expiry":{"kind":"rolling","months":12}}""", ImportSteps.Today);

        foreach (var turn in turns)
        {
            Assert.Equal(0, (await shop.ImportAsync(Header + exports[turn - '0'])).Rejected);
        }

        await shop.GetAsync("/members/a").Expect(200, "balance.available=82");
        await shop.AssertReplayAgreesAsync();
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task A_version_that_the_shop_sends_later_wins_and_earns_once()
    {
        const string File = $"{Header}1,a,2025-01-01,100,paid,\n2,a,2025-01-01,30,cancelled,";
        var shop = await fixture.NewShopAsync(null, ImportSteps.Today);
        await shop.ImportAsync(File).Counts("2 0 0 0");

        await shop.PutAsync("/orders/1", new { member = "a", amount = 100, updatedAt = "2025-01-01T00:00:01Z" })
            .Expect(200, "change=0", "stale=false");
        await shop.PutAsync("/orders/2", new { member = "a", amount = 30 }).Expect(409);
        await shop.PutAsync("/orders/2", new { member = "a", amount = 30, placedAt = "2025-01-01T09:00:00Z" })
            .Expect(200, "change=30");
        var again = await shop.ImportAsync(File).Counts("0 2 0 0");
        await shop.ImportAsync("member,ref,amount\na,2,30\nb,1,100").Counts("0 1 0 1");
        await shop.ImportAsync($"{Header}1,b,2025-06-01,5,paid,").Counts("0 0 0 1");

        Assert.Equal((1, 130), (again.Outdated, again.Points));
    }

    [Fact]
    public async Task Item_rules_apply_to_lines_that_share_what_tax_and_shipping_leave_of_the_total()
    {
        var shop = await fixture.NewShopAsync("""
            {"earn":{"on":["item"],"items":[{"categories":["sale"],"multiplier":0},{"skus":["T"],"multiplier":2}]}}
            """);

        await shop.ImportAsync("""
            Order,Email,Order Total,Tax,Shipping,SKU,Category,Qty,Price
            1,a,105,10,5,T,Tea,2,30
            1,a,105,10,5,M,"Mugs, Sale",1,40
            """).Counts("1 0 0 0");

        await shop.GetAsync("/orders/1").Expect(200, "points=108", "lines.0.sku=T", "lines.2.kind=tax");
    }

    [Fact]
    public async Task Refunds_under_an_orders_number_count_once_each_however_the_files_are_cut()
    {
        var shop = await fixture.NewShopAsync();

        await ImportAsync("1,a,2025-01-01,100\n1,a,2025-01-09,-20").Counts("2 0 0 0");
        await ImportAsync("1,a,2025-01-05,-20").Counts("1 0 0 0");
        await ImportAsync("1,a,2025-01-05,-20\n1,a,2025-01-09,-20\n1,a,2025-01-09,-5").Counts("1 2 0 0");

        await shop.GetAsync("/members/a").Expect(200, "balance.available=55");

        Task<ImportReport> ImportAsync(string rows) => shop.ImportAsync($"Order,Email,Date,Amount\n{rows}");
    }

    [Fact]
    public async Task A_newer_list_sets_the_balances_and_the_same_list_does_not_give_back_what_was_spent()
    {
        var shop = await fixture.NewShopAsync();
        await shop.ImportAsync("email,points\na,50\nb,20\nc,9\nd,0").Counts("4 0 0 0");
        await shop.ApplyAsync("redeem", "a", new { points = 30, reference = "r" });

        var same = await shop.ImportAsync("email;points\nb;20\na;50\nc;9\nd;0").Counts("0 4 0 0");
        var newer = await shop.ImportAsync("email,points balance\na,50\nb,0\nc,9").Counts("3 0 0 0");

        Assert.Equal((49, 59), (same.Points, newer.Points));
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task Several_files_are_one_history_and_a_fault_in_one_stops_all()
    {
        const string Spends = "member,ref,date,type,points\na,r,2025-02-01,redeem,60";
        var shop = await fixture.NewShopAsync(null, ImportSteps.Today);

        var stopped = await shop.ImportAllAsync(Spends, $"{Header}1,a,2025-01-01,100,odd,");
        var report = await shop.ImportAllAsync(Spends, $"{Header}1,a,2025-01-01,100,paid,").Counts("2 0 0 0");

        Assert.StartsWith("File 2: ", stopped.Error);
        Assert.Equal((40, 1), (report.Points, report.EarlierLayouts.Count));
    }
}
