namespace LoyaltyPoints.Integration.Tests.Support;

internal static class MemberSteps
{
    /// <param name="body">An object, or JSON text where a null has to be sent.</param>
    public static Task<Reply> EnrolAsync(
        this ApiClient shop, string member, object body, params string[] expectations) =>
        shop.PutAsync($"/members/{Uri.EscapeDataString(member)}", body).Expect(200, expectations);
}
