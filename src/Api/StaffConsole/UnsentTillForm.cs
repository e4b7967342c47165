using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Options;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>
/// A form of the till that was sent after its session had ended. The browser keeps it through the sign-in, and the till
/// then opens its screen again. Nothing is recorded until the clerk sends it anew.
/// </summary>
/// <param name="Screen">The till's address, with the same nonce and any amount that was typed.</param>
internal sealed record UnsentTillForm(string Screen, bool IsSale)
{
    private const int MaxFormBytes = 4096, MaxAmountLength = 40;

    private static readonly TillCookie<UnsentTillForm> Cookie = new("loyalty-unsent", TimeSpan.FromHours(12));

    /// <summary>Middleware that goes before authentication.</summary>
    public static async Task KeepAsync(HttpContext http, RequestDelegate next)
    {
        await next(http);
        var (request, response) = (http.Request, http.Response);
        if (HttpMethods.IsPost(request.Method) && request.Path == Links.To("till") && http.User.GetCaller() is null
            && response is { HasStarted: false, StatusCode: StatusCodes.Status302Found } && IsFromThisSite(http))
        {
            var amount = await ReadAmountAsync(request);
            var screen = Links.To(
                "till",
                ("id", request.Query["id"].FirstOrDefault()),
                ("code", request.Query["code"].FirstOrDefault()),
                ("once", request.Query["once"].FirstOrDefault()),
                ("amount", amount));
            Cookie.Write(http, new(screen, IsSale: amount is not null));
            response.Redirect(QueryHelpers.AddQueryString(response.Headers.Location!, "back", Links.To("till")));
        }
    }

    public static UnsentTillForm? Take(HttpContext http)
    {
        var form = Cookie.Read(http);
        if (form is not null)
        {
            Cookie.Delete(http);
        }

        return form;
    }

    /// <summary>
    /// The form's token was bound to the session, and cannot be checked. But a browser sends the token's cookie with no
    /// other site's form, so a stranger's page cannot put a sale before the clerk.
    /// </summary>
    private static bool IsFromThisSite(HttpContext http) => http.Request.Cookies.ContainsKey(
        http.RequestServices.GetRequiredService<IOptions<AntiforgeryOptions>>().Value.Cookie.Name!);

    private static async Task<string?> ReadAmountAsync(HttpRequest request)
    {
        if (request.ContentLength is not <= MaxFormBytes)
        {
            return null;
        }

        using var body = new StreamReader(request.Body);
        var form = QueryHelpers.ParseQuery(await body.ReadToEndAsync(request.HttpContext.RequestAborted));
        return form.GetValueOrDefault("amount") is [{ Length: > 0 and <= MaxAmountLength } amount] ? amount : null;
    }
}
