namespace LoyaltyPoints.Integration.Tests.Accounts;

public sealed class ReferenceTests(ServiceFixture fixture)
{
    [Fact]
    public async Task The_same_request_again_gives_the_first_entry_and_todays_balance()
    {
        var shop = await fixture.NewShopAsync();
        var first = await shop.DoAsync("earn", "ann", """{"amount":20,"reference":"sale"}""").Expect(201);
        await shop.DoAsync("redeem", "ann", new { points = 5, reference = "sale" }).Expect(201);

        var again = await shop.DoAsync("earn", "ann", """{"reference":"sale","amount":"20.0"}""")
            .Expect(200, "balance.available=15");

        Assert.Equal(first.Text("entry"), again.Text("entry"));
    }

    [Fact]
    public async Task A_reference_belongs_to_one_member_and_one_content_in_one_tenant()
    {
        var (shop, other) = (await fixture.NewShopAsync(), await fixture.NewShopAsync());
        await shop.DoAsync("earn", "ann", new { amount = 20, reference = "sale" }).Expect(201);

        await shop.DoAsync("earn", "ann", new { amount = 21, reference = "sale" })
            .Expect(409, "code=reference_conflict");
        await shop.DoAsync("earn", "bob", new { amount = 20, reference = "sale" })
            .Expect(409, "code=reference_conflict");
        await shop.GetAsync("/members/bob").Expect(404, "code=member_not_found");
        await other.DoAsync("earn", "bob", new { amount = 20, reference = "sale" }).Expect(201);
    }

    [Fact]
    public async Task The_header_stands_in_for_a_missing_reference_quoted_or_bare()
    {
        var shop = await fixture.NewShopAsync();

        await EarnAsync("""{"points":3}""", "\"sale 1\"").Expect(201, "entry.reference=sale 1");
        await EarnAsync("""{"points":3}""", "sale 1").Expect(200);
        await EarnAsync("""{"points":3,"reference":"sale 1"}""", "other").Expect(200);
        await EarnAsync("""{"points":3}""", new string('k', 201)).Expect(400, "errors.Idempotency-Key.count=1");

        Task<Reply> EarnAsync(string body, string key) =>
            shop.SendAsync(HttpMethod.Post, "/v1/members/ann/earn", body, ("Idempotency-Key", key));
    }

    [Fact]
    public async Task A_repeat_is_still_a_repeat_once_its_own_times_have_passed()
    {
        var shop = await fixture.NewShopAsync(now: "2025-01-01");
        var earn = new { points = 9, reference = "sale", expiresAt = "2025-02-01T00:00:00Z" };
        var hold = new { points = 4, reference = "cart", expiresAt = "2025-01-02T00:00:00Z" };
        await shop.DoAsync("earn", "ann", earn).Expect(201);
        await shop.DoAsync("hold", "ann", hold).Expect(201);

        shop.Now = Times.At("2025-03-01");

        await shop.DoAsync("earn", "ann", earn).Expect(200, "entry.points=9", "balance.available=0");
        await shop.DoAsync("hold", "ann", hold).Expect(200, "balance.held=0");
    }
}
