namespace LoyaltyPoints.Integration.Tests.Imports;

/// <summary>Neither the order of the files nor a second run changes where a member ends.</summary>
public sealed class FileOrderTests(ServiceFixture fixture)
{
    private const string Plain = "Order ID,Email,Date,Amount\n";
    private const string WithStatus = "Order ID,Email,Date,Amount,Status,Refunded\n";
    private const string Earlier = $"{Plain}0,a,2024-10-01,50";
    private const string Refunds = $"{Plain}1,a,2025-01-10,-20.75\n1,a,2025-03-10,-10.75\nCN-9,a,2025-11-01,-3";
    private const string Purchases = $"{Plain}1,a,2025-01-01,100.25\n2,a,2025-10-20,30";

    [Theory]
    [InlineData("{}", Purchases, 145)]
    [InlineData("""{"shortfall":"forgive"}""", Purchases, 145)]
    [InlineData("""{"pendingDays":30}""", Purchases, 145)]
    [InlineData("""{"expiry":{"kind":"rolling","months":12}}""", Purchases, 95)]
    [InlineData("""{"expiry":{"kind":"rolling","months":10}}""", Purchases, 30)]
    [InlineData("""{"expiry":{"kind":"inactivity","days":250}}""", Purchases, 27)]
    [InlineData("""{"tiers":{"levels":[{"name":"Gold","threshold":45,"multiplier":2}]}}""", Purchases, 244)]
    [InlineData("{}", $"{WithStatus}1,a,2025-01-01,100.25,paid,31.50", 115)]
    [InlineData("{}", $"{WithStatus}1,a,2025-01-01,100.25,refunded,", 47)]
    [InlineData("{}", $"{WithStatus}1,a,2025-01-01,100.25,cancelled,", 47)]
    public async Task Refunds_that_have_only_their_orders_number_may_come_before_it(
        string program, string purchases, int points)
    {
        List<string> standings = [];
        foreach (var files in (string[][])[[purchases, Refunds], [Refunds, purchases]])
        {
            var shop = await fixture.NewShopAsync(program, ImportSteps.Today);
            foreach (var file in files.Prepend(Earlier))
            {
                Assert.Empty((await shop.ImportAsync(file)).RejectedRows);
            }

            var entries = await shop.EntriesAsync();
            await shop.ImportAsync(Refunds).Counts("0 3 0 0");
            await shop.ImportAsync(purchases);

            Assert.Equal(entries, await shop.EntriesAsync());
            var member = await shop.GetAsync("/members/a").Expect(200, $"balance.available={points}");
            standings.Add($"{member.Text("tierCredit")} {member.Text("expiring")}");
            await shop.AssertReplayAgreesAsync();
            await shop.VerifyAsync();
        }

        Assert.Equal(standings[0], standings[1]);
    }

    [Fact]
    public async Task A_refund_that_was_forgiven_for_want_of_its_purchase_is_paid_by_it()
    {
        var shop = await fixture.NewShopAsync("""{"shortfall":"forgive"}""", ImportSteps.Today);

        await shop.ImportAsync($"{Plain}1,a,2025-01-10,-20").Counts("1 0 0 0");
        var report = await shop.ImportAsync($"{Plain}1,a,2025-01-01,100").Counts("1 0 0 0");

        Assert.Equal(80, report.Points);
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task An_earlier_refund_of_more_than_the_purchase_is_reported_when_that_arrives()
    {
        var shop = await fixture.NewShopAsync(null, ImportSteps.Today);

        await shop.ImportAsync($"{Plain}1,a,2025-01-10,-200").Counts("1 0 0 0");
        var report = await shop.ImportAsync($"{Plain}1,a,2025-01-01,100").Counts("1 0 0 1");

        Assert.Equal(100, report.Points);
        Assert.Contains("imported earlier", report.RejectedRows[0].Cause);
    }

    [Fact]
    public async Task A_list_that_changed_nobody_changes_nobody_again_and_a_newer_one_applies()
    {
        const string List = "Email,Points Balance\na,50\nb,0";
        var shop = await fixture.NewShopAsync();
        await shop.GiveAsync("a", 50, "opening");
        await shop.ImportAsync(List).Counts("2 0 0 0");
        await shop.ApplyAsync("redeem", "a", new { points = 30, reference = "r" });
        await shop.GiveAsync("b", 9, "later");

        var same = await shop.ImportAsync(List).Counts("0 2 0 0");
        var newer = await shop.ImportAsync($"{List}\nc,1").Counts("3 0 0 0");

        Assert.Equal((29, 51), (same.Points, newer.Points));
        await shop.VerifyAsync();
    }

    [Fact]
    public async Task An_older_running_balance_does_not_outrank_a_newer_one_that_gave_nothing()
    {
        const string Header = "Date,Email,Points,Balance\n";
        var shop = await fixture.NewShopAsync();
        await shop.ImportAsync($"{Header}2025-01-13,a,-120,0").Counts("1 0 0 0");

        var older = await shop.ImportAsync($"{Header}2024-01-13,a,120,120\n2024-01-13,b,7,7");

        Assert.Equal((7, 1), (older.Points, older.Outdated));
    }

    [Fact]
    public async Task A_list_that_was_only_tried_is_as_of_its_real_import()
    {
        const string List = "Email,Points Balance\na,50";
        var shop = await fixture.NewShopAsync();
        await shop.GiveAsync("a", 50, "a");
        await shop.ImportAsync(List, new() { DryRun = true }).Counts("1 0 0 0");
        await shop.ApplyAsync("redeem", "a", new { points = 30, reference = "r" });

        var report = await shop.ImportAsync(List).Counts("1 0 0 0");

        Assert.Equal(50, report.Points);
    }
}
