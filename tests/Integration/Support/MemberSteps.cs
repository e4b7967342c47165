namespace LoyaltyPoints.Integration.Tests.Support;

internal static class MemberSteps
{
    /// <summary>A client with the member's own token.</summary>
    public static async Task<ApiClient> AsMemberAsync(this ApiClient shop, string member) =>
        shop.WithKey((await shop.PostAsync($"/members/{member}/token").Expect(200)).Text("token"));

    /// <param name="body">An object, or JSON text where a null has to be sent.</param>
    public static Task<Reply> EnrolAsync(
        this ApiClient shop, string member, object body, params string[] expectations) =>
        shop.PutAsync($"/members/{Uri.EscapeDataString(member)}", body).Expect(200, expectations);
}
