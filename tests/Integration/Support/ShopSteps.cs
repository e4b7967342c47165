namespace LoyaltyPoints.Integration.Tests.Support;

/// <summary>Steps that lead up to what a test is about, and must succeed.</summary>
internal static class ShopSteps
{
    /// <summary>Where a test's clock stands until it moves it.</summary>
    public const string Start = "2025-01-10T12:00:00Z";

    public static Task<Shop> OpenAsync(this ServiceFixture fixture, string? program = null) =>
        fixture.NewShopAsync(program, Start);

    /// <param name="expectations">What the receipt must show.</param>
    public static Task<Reply> ApplyAsync(
        this ApiClient shop, string operation, string member, object body, params string[] expectations) =>
        shop.DoAsync(operation, member, body).Expect(201, expectations);

    public static Task<Reply> GiveAsync(
        this ApiClient shop, string member, long points, string reference, string? expiresAt = null) =>
        shop.ApplyAsync("earn", member, new { points, reference, expiresAt });

    public static Task<Reply> BuyAsync(
        this ApiClient shop, string member, decimal amount, string reference, params string[] expectations) =>
        shop.ApplyAsync("earn", member, new { amount, reference }, expectations);

    public static Task<Reply> SpendAsync(this ApiClient shop, string member, long points, string reference) =>
        shop.ApplyAsync("redeem", member, new { points, reference });
}
