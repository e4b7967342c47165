using System.Security.Cryptography;
using System.Text;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Domain.Identity;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Api.MemberPortal;

/// <summary>
/// The browser behind a request. Its one cookie holds a session's secret or, before sign-in, a random value that
/// grants nothing. Forms carry a hash of the cookie as their CSRF token.
/// </summary>
internal sealed class BrowserSession(HttpContext http)
{
    public const string TokenField = "token";

    private const string Cookie = "loyalty-member";

    public string? Secret { get; private set; } = http.Request.Cookies[Cookie];

    /// <summary>The CSP nonce of the style element that sets the shop's colour.</summary>
    public string StyleNonce { get; } = KeySecret.Random();

    private string FormToken => Convert.ToHexString(KeySecret.Hash($"form {Secret}"));

    public void SetCookie(string secret)
    {
        Secret = secret;
        http.Response.Cookies.Append(Cookie, secret, new CookieOptions
        {
            Path = PageLinks.Root,
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = http.Request.IsHttps,
            MaxAge = MemberToken.LifeOf(MemberTokenKind.Session),
        });
    }

    /// <summary>Also gives a cookie to a browser that has none.</summary>
    public string IssueFormToken()
    {
        if (Secret is null)
        {
            SetCookie(KeySecret.Random());
        }

        return FormToken;
    }

    public bool HasValidToken(IFormCollection form) => Secret is not null && CryptographicOperations.FixedTimeEquals(
        Encoding.UTF8.GetBytes(form[TokenField].ToString()), Encoding.UTF8.GetBytes(FormToken));
}
