using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.DataProtection;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>
/// What the browser on a counter remembers, whoever is signed in. It is encrypted, and only its tenant can read it.
/// </summary>
internal sealed class TillCookie<T>(string name, TimeSpan lifetime)
    where T : class
{
    public T? Read(HttpContext http)
    {
        try
        {
            return http.Request.Cookies[name] is { } value
                ? JsonSerializer.Deserialize<T>(Protector(http).Unprotect(value))
                : null;
        }
        catch (CryptographicException)
        {
            return null;
        }
    }

    public void Write(HttpContext http, T value) =>
        http.Response.Cookies.Append(name, Protector(http).Protect(JsonSerializer.Serialize(value)), Options(http));

    public void Delete(HttpContext http) => http.Response.Cookies.Delete(name, Options(http));

    private IDataProtector Protector(HttpContext http) =>
        http.RequestServices.GetDataProtector(name, CurrentTenant.Id.Value);

    private CookieOptions Options(HttpContext http)
    {
        var cookie = new CookieBuilder { MaxAge = lifetime };
        ConsoleSetup.Restrict(cookie, name);
        return cookie.Build(http);
    }
}
