using System.Xml.Linq;
using LoyaltyPoints.Api.Auth.Staff;
using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Domain.Identity;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace LoyaltyPoints.Api.StaffConsole;

internal static class ConsoleSetup
{
    public const string Root = "/console";

    public static IServiceCollection AddStaffConsole(this IServiceCollection services)
    {
        services.AddDataProtection().SetApplicationName("loyalty");
        services.AddOptions<KeyManagementOptions>()
            .Configure((KeyManagementOptions keys, IKeyRingStore store) => keys.XmlRepository = new KeyRing(store));
        services.AddAuthentication().AddCookie(Schemes.StaffCookie, cookies =>
        {
            cookies.EventsType = typeof(StaffSessions);
            Restrict(cookies.Cookie, "loyalty-session");
            (cookies.ExpireTimeSpan, cookies.SlidingExpiration) = (StaffSession.Life, false);
        });
        return services
            .AddAntiforgery(forms => Restrict(forms.Cookie, "loyalty-form"))
            .Configure<CookieTempDataProviderOptions>(notices => Restrict(notices.Cookie, "loyalty-notice"))
            .AddDefaultPagePolicy(nameof(StaffConsole), Policies.StaffAdmin)
            .AddStaffIdentity()
            .AddKeyedSingleton<ClientLimiter>(Root)
            .AddSingleton<StaffSessions>();
    }

    /// <summary>Goes after routing, and before authentication.</summary>
    public static void UseStaffConsole(this WebApplication app)
    {
        app.UseWhen(http => http.Request.Path.StartsWithSegments(Root), console => console
            .UseEmbeddedAssets(Root, typeof(ConsoleSetup))
            .UseMiddleware<ConsoleErrorMiddleware>()
            .UseMiddleware<TenantMiddleware>()
            .Use(UnsentTillForm.KeepAsync)
            .Use(ConsoleErrorMiddleware.RefuseUnknownPageAsync));
        app.MapGet("/", () => Results.Redirect(Root)).ExcludeFromDescription();
    }

    public static void Restrict(CookieBuilder cookie, string name) =>
        (cookie.Name, cookie.Path, cookie.HttpOnly, cookie.SameSite, cookie.SecurePolicy) =
        (name, Root, true, SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);

    /// <summary>Stores Data Protection's keys. Its interface is synchronous, and is called about once a day.</summary>
    private sealed class KeyRing(IKeyRingStore store) : IXmlRepository
    {
        public IReadOnlyCollection<XElement> GetAllElements() =>
            Task.Run(store.ReadAsync).GetAwaiter().GetResult().ConvertAll(XElement.Parse);

        public void StoreElement(XElement element, string friendlyName) =>
            Task.Run(() => store.AddAsync(element.ToString())).GetAwaiter().GetResult();
    }
}
