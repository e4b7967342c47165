using LoyaltyPoints.Integration.Tests.Till;

namespace LoyaltyPoints.Integration.Tests.Rewards;

public sealed class KindTests(ServiceFixture fixture)
{
    [Theory]
    [InlineData("""{"freeShipping":true}""", "Free shipping", "Kostenloser Versand", "Charge nothing for shipping")]
    [InlineData("""{"freeItem":{"skus":["A"]}}""", "One free item (A)", "Ein Gratisartikel (A)", "and only one: A.")]
    [InlineData(
        """{"percentOff":10,"skus":["A","B","C","D","E"],"categories":["Tea"]}""",
        "10% off certain items (A, B, C, D, E, …)", "10 % Rabatt auf bestimmte Artikel (A, B, C, D, E, …)",
        "Give 10% off certain items (A, B, C, D, E, Tea).")]
    public async Task Each_kind_is_described_to_its_member_and_tells_the_clerk_what_to_do(
        string voucher, string english, string german, string instruction)
    {
        var (shop, till) = await fixture.OpenTillAsync();
        await shop.PutAsync("/rewards/one", $$"""{"points":10,"voucher":{{voucher}}}""").Expect(200);
        await shop.GiveAsync("ann", 10, "a");
        var ann = shop.WithKey((await shop.PostAsync("/members/ann/token")).Text("token"));

        var receipt = await ann.PostAsync("/me/redeem", new { reward = "one", reference = "r" })
            .Expect(201, $"voucher.description={english}");

        var inGerman = (await ann.GetAsync("/me/vouchers?language=de")).Text("items.0.description");
        Assert.Equal(german, inGerman.Replace('\u00a0', ' '));
        await till.FindAsync(receipt.Text("voucher.code"));
        (await till.SendAsync(till.FormWith("handler=Use"))).Shows(instruction);
    }

    [Fact]
    public async Task A_voucher_is_of_exactly_one_kind()
    {
        var shop = await fixture.OpenAsync();
        string[] vouchers =
        [
            """{"freeShipping":false}""", """{"freeShipping":true,"amountOff":5}""", """{"freeItem":{}}""",
            """{"freeItem":{"skus":[]}}""", """{"freeItem":{"skus":[null]}}""", """{"skus":["A"]}""",
            """{"freeShipping":true,"categories":["A"]}""", """{"freeItem":{"skus":["A"]},"skus":["A"]}""",
        ];

        foreach (var voucher in vouchers)
        {
            await shop.PutAsync("/rewards/one", $$"""{"points":10,"voucher":{{voucher}}}""").Expect(400);
        }
    }
}
