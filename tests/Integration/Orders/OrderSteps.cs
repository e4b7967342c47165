using LoyaltyPoints.Integration.Tests.Books;
using LoyaltyPoints.Integration.Tests.Rules.Support;

namespace LoyaltyPoints.Integration.Tests.Orders;

internal static class OrderSteps
{
    /// <param name="facts">What the reply must show.</param>
    public static Task<Reply> OrderAsync(this ApiClient shop, string id, object version, params string[] facts) =>
        shop.PutAsync($"/orders/{id}", version).Expect(200, facts);

    public static Task<Reply> HasAsync(this ApiClient shop, string member, long available) =>
        shop.GetAsync($"/members/{member}").Expect(200, $"balance.available={available}");

    /// <summary>The tables agree with each other, verification finds nothing, and a replay ends the same.</summary>
    public static async Task AssertBooksAgreeAsync(this Shop shop)
    {
        await shop.AssertSoundAsync();
        await shop.VerifyAsync();
        await shop.AssertReplayAgreesAsync();
    }
}
