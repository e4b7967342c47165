using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Domain.Auditing;

namespace LoyaltyPoints.Integration.Tests.Rewards;

public sealed class VoucherTests(ServiceFixture fixture)
{
    [Fact]
    public async Task A_code_is_the_same_on_a_repeat_and_is_used_once_in_any_spelling()
    {
        var (shop, code) = await OpenAsync();
        await shop.DoAsync("redeem", "ann", new { reward = "five", reference = "r1" })
            .Expect(200, $"voucher.code={code}", "voucher.status=issued", "voucher.expiresAt=2025-01-21T00:00:00Z");

        await UseAsync(shop, code.ToLowerInvariant().Replace("-", ""), "sale").Expect(200, "status=used");
        await UseAsync(shop, code, "sale").Expect(200, "usedFor=sale");
        await UseAsync(shop, code, "other").Expect(422, "code=voucher_used");
        await ReverseAsync(shop).Expect(422, "code=voucher_used");
        await UseAsync(shop, "LP-2222-2222-2222", "sale").Expect(404, "code=voucher_not_found");

        await shop.GetAsync("/members/ann/vouchers").Expect(200, $"items.0.code={code}", "items.0.amountOff=5.00");
        await shop.GetAsync("/audit?member=ann&action=voucher")
            .Expect(200, "items.0.action=voucher.issued", "items.1.action=voucher.used");
        await Eventually.Passes(() => shop.GetAsync("/events")
            .Expect(200, "items.2.type=loyalty.voucher.issued", $"items.3.data.code={code}", "items.3.subject=ann"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task Of_two_uses_or_a_use_and_a_reversal_at_once_one_wins(int round)
    {
        var (shop, code) = await OpenAsync();
        var uses = await shop.RaceAsync(round, () => UseAsync(shop, code, "a"), () => UseAsync(shop, code, "b"));
        Assert.Equal([200, 422], uses.Select(reply => reply.Status).Order());

        (shop, code) = await OpenAsync();
        var replies = await shop.RaceAsync(round, () => UseAsync(shop, code, "a"), () => ReverseAsync(shop));
        Assert.Single(replies, reply => reply.Status == 422);
        await shop.HasAsync("ann", replies[0].Status == 200 ? 100 : 600);
    }

    [Fact]
    public async Task A_reversal_is_whole_and_cancels_it()
    {
        var (shop, code) = await OpenAsync();

        await ReverseAsync(shop, points: 499).Expect(422, "code=redemption_out_of_range");
        await ReverseAsync(shop, points: 500).Expect(201, "balance.available=600");

        await UseAsync(shop, code, "sale").Expect(422, "code=voucher_closed");
        await shop.GetAsync("/rewards/five").Expect(200, "stock=3");
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task One_that_expires_gives_its_points_back_until_a_late_order_shows_that_it_was_used()
    {
        var (shop, code) = await OpenAsync();
        await shop.GetAsync("/reports/summary")
            .Expect(200, "openVouchers.count=1", "openVouchers.points=500", "openVouchers.value=5.00");

        shop.Now = shop.Now.AddDays(11);
        await shop.GetAsync($"/vouchers/{code}").Expect(200, "status=expired");
        await UseAsync(shop, code, "sale").Expect(422, "code=voucher_closed");
        await shop.GetAsync("/reports/roll-forward").Expect(200, "items.0.closing=600");
        await shop.GetAsync("/members/ann/ledger").Expect(200, "items.2.explanation.voucher=expired");
        await shop.GetAsync("/reports/summary").Expect(200, "openVouchers.count=0");
        await shop.GetAsync("/reports/summary?at=2025-01-20T23:59:59Z").Expect(200, "openVouchers.count=1");

        await shop.SpendAsync("ann", 600, "all");
        await shop.OrderAsync("o1", new { amount = 45, codes = new[] { code } });
        await shop.HasAsync("ann", -500);
        await shop.GetAsync("/rewards/five").Expect(200, "stock=2");
        await shop.AssertLedgerAgreesAsync();
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public async Task Its_points_go_back_and_forth_once_with_the_order_that_names_it(bool byCode, bool byRedemption)
    {
        var (shop, code) = await OpenAsync();
        string[] codes = byCode ? ["SUMMER", code.ToLowerInvariant(), code] : [];
        string[] redemptions = byRedemption ? ["r1"] : [];

        foreach (var (status, available, voucher) in new[]
        {
            ("pending", 100, "used"), ("cancelled", 600, "cancelled"),
            ("paid", 145, "used"), ("cancelled", 600, "cancelled"),
        })
        {
            var version = new { member = "ann", amount = 45, status, codes, redemptions };
            await shop.OrderAsync("o1", version, $"balance.available={available}");
            await shop.GetAsync($"/vouchers/{code}").Expect(200, $"status={voucher}");
        }

        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task It_stays_paid_for_while_any_sale_uses_it_and_is_free_again_if_an_order_drops_it()
    {
        var (shop, code) = await OpenAsync();
        string[] codes = [code];
        await shop.OrderAsync("o1", new { amount = 45, codes });
        await shop.OrderAsync("o1", """{"amount":45,"codes":[]}""");
        await UseAsync(shop, code, "sale").Expect(200);
        await shop.OrderAsync("sale", new { amount = 45, codes });

        await shop.OrderAsync("o2", new { amount = 45, codes, status = "cancelled" });
        await shop.HasAsync("ann", 100);

        await shop.OrderAsync("sale", new { amount = 45, codes, refunded = 45 });
        await shop.HasAsync("ann", 600);
    }

    [Fact]
    public async Task One_that_is_used_after_all_and_comes_back_again_makes_no_stock()
    {
        var (shop, code) = await OpenAsync();
        await ReverseAsync(shop).Expect(201);
        await shop.PutAsync("/rewards/five", new { points = 500, stock = 0 }).Expect(200);

        await shop.OrderAsync("o", new { amount = 45, codes = new[] { code } });
        await shop.OrderAsync("o", new { status = "cancelled", codes = new[] { code } });

        await shop.GetAsync("/rewards/five").Expect(200, "stock=0");
    }

    [Fact]
    public async Task A_cancelled_order_that_came_first_cancels_the_voucher_of_its_redemption()
    {
        var (shop, _) = await OpenAsync();
        await shop.GiveAsync("ann", 400, "more");
        await shop.OrderAsync("o1", new { status = "cancelled", redemptions = (string[])["r2"] });

        await shop.DoAsync("redeem", "ann", new { reward = "five", reference = "r2" })
            .Expect(201, "voucher.status=cancelled", "balance.available=500");
    }

    [Fact]
    public async Task It_follows_a_merge_and_is_cancelled_by_an_erasure()
    {
        var (shop, code) = await OpenAsync();
        await shop.GiveAsync("bob", 1, "b");
        await shop.ApplyAsync("merge", "bob", new { from = "ann", reference = "m" });
        await shop.GetAsync("/members/bob/vouchers").Expect(200, $"items.0.code={code}");

        await shop.DeleteAsync("/members/bob").Expect(204);

        await shop.GetAsync($"/vouchers/{code}").Expect(200, "status=cancelled");
        await shop.OrderAsync("o1", new { amount = 45, codes = new[] { code } });
        await shop.GetAsync("/reports/summary").Expect(200, "outstanding=0");
        await shop.AssertLedgerAgreesAsync();
    }

    [Fact]
    public async Task One_that_the_shop_refuses_gives_its_points_back_once()
    {
        var (shop, code) = await OpenAsync();

        await shop.HandleAsync(new ReportVoucherCode(code, IsMade: false, Actor.System));
        await shop.HandleAsync(new ReportVoucherCode(code, IsMade: false, Actor.System));
        await shop.HandleAsync(new ReportVoucherCode(code, IsMade: true, Actor.System));

        await shop.GetAsync($"/vouchers/{code}").Expect(200, "status=cancelled");
        await shop.HasAsync("ann", 600);
    }

    [Theory]
    [InlineData("{}", "voucher.amountOff")]
    [InlineData("""{"amountOff":5,"percentOff":5}""", "voucher.amountOff")]
    [InlineData("""{"amountOff":0}""", "voucher.amountOff")]
    [InlineData("""{"percentOff":101}""", "voucher.percentOff")]
    [InlineData("""{"percentOff":10,"validDays":0}""", "voucher.validDays")]
    public async Task An_offer_that_makes_no_sense_is_refused_by_its_field(string voucher, string field)
    {
        var shop = await fixture.OpenAsync();

        var reply = await shop.PutAsync("/rewards/odd", $$"""{"points":1,"voucher":{{voucher}}}""").Expect(400);

        Assert.Contains($"'{field}'", reply.Text("detail"));
    }

    private static Task<Reply> UseAsync(Shop shop, string code, string reference) =>
        shop.PostAsync($"/vouchers/{code}/use", new { reference });

    private static Task<Reply> ReverseAsync(Shop shop, int? points = null) =>
        shop.DoAsync("reverse", "ann", new { redemption = "r1", reference = "v", points });

    /// <summary>Ann has 100 points, and a voucher for which she paid 500 under the reference r1.</summary>
    private async Task<(Shop Shop, string Code)> OpenAsync()
    {
        var shop = await fixture.OpenAsync();
        var voucher = new { amountOff = "5.00", validDays = 10 };
        await shop.PutAsync("/rewards/five", new { points = 500, stock = 3, voucher }).Expect(200);
        await shop.GiveAsync("ann", 600, "start");
        var redeemed = await shop.ApplyAsync("redeem", "ann", new { reward = "five", reference = "r1" });
        return (shop, redeemed.Text("voucher.code"));
    }
}
