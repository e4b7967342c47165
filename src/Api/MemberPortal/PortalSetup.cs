using LoyaltyPoints.Application.Members.Portal;
using Microsoft.AspNetCore.Authentication;

namespace LoyaltyPoints.Api.MemberPortal;

internal static class PortalSetup
{
    public static IServiceCollection AddMemberPortal(this IServiceCollection services)
    {
        services.AddAuthentication()
            .AddScheme<AuthenticationSchemeOptions, MemberCookieHandler>(Schemes.MemberCookie, null);
        return services.AddDefaultPagePolicy(nameof(MemberPortal), Policies.Member).AddSingleton<ClientLimiter>();
    }

    /// <summary>Goes after routing, and before authentication.</summary>
    public static void UseMemberPortal(this WebApplication app)
    {
        app.UseWhen(IsInPortal, pages => pages
            .UseEmbeddedAssets(PageLinks.Root, typeof(PortalSetup))
            .UseMiddleware<PortalErrorMiddleware>()
            .UseMiddleware<TenantMiddleware>());
        app.MapShopFiles();
    }

    private static bool IsInPortal(HttpContext http) =>
        http.Request.Path.StartsWithSegments(PageLinks.Root)
        || http.Request.Path.StartsWithSegments(PageLinks.JoinPath);
}
