namespace LoyaltyPoints.Integration.Tests.Accounts;

public sealed class EarnAndRedeemTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Earn_and_redeem_show_in_the_balance_the_ledger_and_the_audit_log()
    {
        var shop = await fixture.NewShopAsync();

        var earned = await shop.DoAsync(
            "earn", "ann", new { amount = "87.60", reference = "sale", description = "Boots" })
            .Expect(201, "entry.type=earn", "entry.points=87", "balance.available=87");
        await shop.DoAsync("redeem", "ann", new { points = 25, reference = "voucher" })
            .Expect(201, "entry.points=-25", "balance.available=62");

        await shop.GetAsync("/members/ann")
            .Expect(200, "id=ann", "balance.available=62", "tier=null", "expiring.count=0");
        await shop.GetAsync("/members/ann/ledger").Expect(
            200, "items.count=2", $"items.0.id={earned.Text("entry.id")}", "items.0.description=Boots",
            "items.1.sequence=2", "items.1.balance.available=62", "next=null");
        var keyId = (await shop.GetAsync("/keys")).Text("items.0.id");
        await shop.GetAsync("/audit?member=ann").Expect(
            200, "items.count=2", "items.0.reason=Boots", "items.1.action=redeem", $"items.1.actor=key:{keyId}",
            "items.1.before.available=87", "items.1.after.available=62", "items.1.member=ann");
    }

    [Fact]
    public async Task A_refusal_writes_nothing_and_leaves_its_reference_free()
    {
        var shop = await fixture.NewShopAsync();
        await shop.DoAsync("earn", "ann", new { points = 12, reference = "sale" }).Expect(201);

        await shop.DoAsync("redeem", "ann", new { points = 13, reference = "voucher" })
            .Expect(422, "code=insufficient_points");
        await shop.DoAsync("redeem", "bob", new { points = 1, reference = "voucher" })
            .Expect(404, "code=member_not_found");
        await shop.DoAsync("earn", "cy", new { amount = 1, currency = "EUR", reference = "x" })
            .Expect(422, "code=currency_mismatch");

        Assert.Equal(1, await shop.CountAsync("ledger"));
        Assert.Equal(1, await shop.CountAsync("accounts"));
        await shop.DoAsync("redeem", "ann", new { points = 12, reference = "voucher" })
            .Expect(201, "balance.available=0");
    }

    [Fact]
    public async Task An_adjustment_keeps_its_reason_and_cannot_overdraw()
    {
        var shop = await fixture.NewShopAsync();
        await shop.DoAsync("earn", "ann", new { points = 10, reference = "sale" }).Expect(201);

        await shop.DoAsync("adjust", "ann", new { points = 5, reason = "Goodwill", reference = "a" })
            .Expect(201, "balance.available=15");
        await shop.DoAsync("adjust", "ann", new { points = -16, reason = "Slip", reference = "b" })
            .Expect(422, "code=insufficient_points");
        await shop.DoAsync("adjust", "ann", new { points = -15, reason = "Slip", reference = "b" })
            .Expect(201, "balance.available=0");

        await shop.GetAsync("/audit?member=ann").Expect(200, "items.1.reason=Goodwill", "items.2.reason=Slip");
        await shop.GetAsync("/members/ann").Expect(200, "tierCredit=10");
    }

    [Theory]
    [InlineData(" Ann@Example.COM ", "ann@example.com")]
    [InlineData("Zoe\u0308", "Zo\u00eb")]
    [InlineData("00042", "00042")]
    [InlineData("Ann", "Ann")]
    [InlineData("李小龙", "李小龙")]
    [InlineData("a%2Fb+c ?#", "a%2Fb+c ?#")]
    [InlineData("'; drop table ledger; --", "'; drop table ledger; --")]
    public async Task A_member_id_is_kept_as_typed_but_for_space_form_and_an_emails_case(string typed, string kept)
    {
        var shop = await fixture.NewShopAsync();

        await shop.DoAsync("earn", typed, new { points = 1, reference = "a" }).Expect(201);
        await shop.DoAsync("earn", kept, new { points = 1, reference = "b" }).Expect(201, "balance.available=2");

        Assert.Equal(kept, Assert.Single(await shop.ListAsync("/members")).Text("id"));
    }

    [Fact]
    public async Task An_earn_past_the_limit_of_points_is_refused()
    {
        var shop = await fixture.NewShopAsync("""{"earn":{"points":1000000000000,"per":"0.0001"}}""");

        await shop.DoAsync("earn", "ann", new { amount = 1_000_000_000_000, reference = "a" })
            .Expect(422, "code=limit_exceeded");
        await shop.DoAsync("earn", "ann", new { amount = "0.0001", reference = "a" })
            .Expect(201, "entry.points=1000000000000");
    }
}
