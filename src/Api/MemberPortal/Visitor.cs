using System.Security.Cryptography;
using System.Text;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Domain.Identity;
using LoyaltyPoints.Domain.Members;
using Microsoft.AspNetCore.Html;

namespace LoyaltyPoints.Api.MemberPortal;

/// <summary>
/// The browser behind a request. Its one cookie is a session's secret or, before it signs in, a random text that opens
/// nothing. Forms carry a digest of the cookie, which no other site can work out.
/// </summary>
internal sealed class Visitor(HttpContext http)
{
    private const string Cookie = "loyalty-member";
    private const string Field = "token";

    public string? Secret { get; private set; } = http.Request.Cookies[Cookie];

    /// <summary>Set once the gate has found their session.</summary>
    public MemberSession? Session { get; set; }

    public Guid Account => Session!.Account;

    /// <summary>Lets through the one style element that has the shop's colour.</summary>
    public string StyleNonce { get; } = KeySecret.Random();

    private string FormToken => Convert.ToHexString(KeySecret.Hash($"form {Secret}"));

    public void Keep(string secret) => http.Response.Cookies.Append(Cookie, Secret = secret, new CookieOptions
    {
        Path = PageLinks.Root,
        HttpOnly = true,
        SameSite = SameSiteMode.Lax,
        Secure = http.Request.IsHttps,
        MaxAge = MemberToken.LifeOf(MemberTokenKind.Session),
    });

    public HtmlString TokenField()
    {
        if (Secret is null)
        {
            Keep(KeySecret.Random());
        }

        return new HtmlString($"""<input type="hidden" name="{Field}" value="{FormToken}">""");
    }

    public bool Sent(IFormCollection form) => Secret is not null && CryptographicOperations.FixedTimeEquals(
        Encoding.UTF8.GetBytes(form[Field].ToString()), Encoding.UTF8.GetBytes(FormToken));
}
