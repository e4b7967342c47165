namespace LoyaltyPoints.Integration.Tests.Support;

internal static class OrderSteps
{
    /// <param name="expectations">What the reply must show.</param>
    public static Task<Reply> OrderAsync(
        this ApiClient shop, string id, object version, params string[] expectations) =>
        shop.PutAsync($"/orders/{id}", version).Expect(200, expectations);

    public static Task<Reply> HasAsync(this ApiClient shop, string member, long available) =>
        shop.GetAsync($"/members/{member}").Expect(200, $"balance.available={available}");

    /// <summary>The tables agree with each other, verification finds nothing, and a replay ends the same.</summary>
    public static async Task AssertLedgerAgreesAsync(this Shop shop)
    {
        await shop.AssertSoundAsync();
        await shop.VerifyAsync();
        await shop.AssertReplayAgreesAsync();
    }
}
