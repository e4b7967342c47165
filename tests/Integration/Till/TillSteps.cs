namespace LoyaltyPoints.Integration.Tests.Till;

internal static class TillSteps
{
    /// <summary>A shop with Ann, Bob and a voucher for 100 points, and a browser where a clerk is signed in.</summary>
    public static async Task<(Shop Shop, ConsoleClient Till)> OpenTillAsync(
        this ServiceFixture fixture, string? program = null)
    {
        var shop = await fixture.OpenAsync(program);
        await shop.PutAsync("/members/ann", new { name = "Ann" }).Expect(200);
        await shop.PutAsync("/members/bob", """{"name":"Bob","cards":["123456","77"]}""").Expect(200);
        await shop.PutAsync("/rewards/five", """{"name":"Five off","points":100,"voucher":{"amountOff":"5"}}""")
            .Expect(200);
        return (shop, await new ConsoleClient(shop).SignInAsync(await shop.NewKeyAsync("till")));
    }
}
