namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>The secret that makes a browser a shared till. By itself it opens nothing.</summary>
internal static class SharedTillCookie
{
    private static readonly TillCookie<string> Secret = new("loyalty-device", TimeSpan.FromDays(400));

    public static string? TillSecret(this HttpContext http) => Secret.Read(http);

    /// <summary>Browsers keep a cookie for 400 days at most, so each change of clerk sets it again.</summary>
    public static void KeepTillSecret(this HttpContext http, string secret) => Secret.Write(http, secret);
}
