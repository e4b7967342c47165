namespace LoyaltyPoints.Integration.Tests.Accounts;

public sealed class RefundTests(ServiceFixture fixture)
{
    private static readonly object WholeCoat = new { purchase = "coat", reference = "return" };

    [Fact]
    public async Task Refunding_part_of_a_purchase_takes_its_share_once_and_never_more_than_is_left()
    {
        var shop = await fixture.OpenAsync();
        await shop.BuyAsync("kim", 64, "coat");
        var part = new { purchase = "coat", amount = 14, reference = "belt" };

        await shop.ApplyAsync("refund", "kim", part, "entry.points=-14");
        await shop.DoAsync("refund", "kim", part).Expect(200, "balance.available=50");
        await shop.DoAsync("refund", "kim", part with { amount = 51, reference = "more" })
            .Expect(422, "code=refund_exceeds_purchase");
        await shop.ApplyAsync("refund", "kim", WholeCoat, "balance.available=0");
    }

    [Fact]
    public async Task Refunding_a_purchase_that_is_unknown_or_another_members_is_not_found()
    {
        var shop = await fixture.OpenAsync();
        await shop.BuyAsync("kim", 5, "hat");
        await shop.DoAsync("refund", "kim", WholeCoat).Expect(404, "code=purchase_not_found");

        await shop.BuyAsync("lee", 64, "coat");

        await shop.DoAsync("refund", "kim", WholeCoat).Expect(404, "code=purchase_not_found");
    }

    [Fact]
    public async Task Refunding_after_the_rate_rose_takes_what_the_purchase_earned()
    {
        var shop = await fixture.OpenAsync();
        await shop.BuyAsync("kim", 64, "coat");
        await shop.PutAsync("/program", """{"earn":{"points":5}}""").Expect(200);
        await shop.BuyAsync("kim", 10, "hat", "balance.available=114");

        await shop.ApplyAsync("refund", "kim", WholeCoat, "entry.points=-64");
    }

    [Theory]
    [InlineData("debt", -35, -26, 14)]
    [InlineData("forgive", -9, 0, 40)]
    public async Task Refunding_spent_points_leaves_a_debt_for_the_next_earn_unless_forgiven(
        string shortfall, int change, int available, int afterEarn)
    {
        var shop = await fixture.OpenAsync($$"""{"shortfall":"{{shortfall}}"}""");
        await shop.BuyAsync("kim", 35, "coat");
        await shop.SpendAsync("kim", 26, "voucher");

        await shop.ApplyAsync("refund", "kim", WholeCoat, $"entry.points={change}", $"balance.available={available}");
        await shop.GiveAsync("kim", 40, "hat", "2025-03-01T00:00:00Z");

        await shop.GetAsync("/members/kim")
            .Expect(200, $"balance.available={afterEarn}", $"expiring.0.points={afterEarn}");
    }

    [Fact]
    public async Task Cancelling_an_order_that_spent_and_earned_under_one_reference_restores_the_balance()
    {
        var shop = await fixture.OpenAsync();
        await shop.GiveAsync("kim", 75, "welcome");
        await shop.SpendAsync("kim", 75, "coat");
        await shop.BuyAsync("kim", 33, "coat");

        await shop.ApplyAsync("reverse", "kim", new { redemption = "coat", reference = "return" });
        await shop.ApplyAsync("refund", "kim", WholeCoat, "balance.available=75");

        await shop.DoAsync("reverse", "kim", new { redemption = "coat", points = 1, reference = "again" })
            .Expect(422, "code=reversal_exceeds_redemption");
    }

    [Fact]
    public async Task Refunding_a_pending_purchase_takes_its_unspendable_points_and_no_others()
    {
        var shop = await fixture.OpenAsync("""{"pendingDays":30}""");
        await shop.BuyAsync("kim", 18, "hat");
        shop.Now = shop.Now.AddDays(30);
        await shop.BuyAsync("kim", 64, "coat", "balance.available=18", "balance.pending=64");

        await shop.DoAsync("redeem", "kim", new { points = 19, reference = "a" })
            .Expect(422, "code=insufficient_points");
        await shop.ApplyAsync("refund", "kim", WholeCoat, "balance.available=18", "balance.pending=0");
    }
}
