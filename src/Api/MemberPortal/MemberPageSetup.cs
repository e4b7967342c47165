using LoyaltyPoints.Application.Members.Portal;
using Microsoft.Extensions.FileProviders;

namespace LoyaltyPoints.Api.MemberPortal;

internal static class MemberPageSetup
{
    /// <summary>Goes after routing.</summary>
    public static void UseMemberPage(this WebApplication app) =>
        app.UseWhen(http => http.Request.Path.StartsWithSegments(PageLinks.Root), pages => pages
            .UseStaticFiles(new StaticFileOptions
            {
                FileProvider = new EmbeddedFileProvider(
                    typeof(MemberPageSetup).Assembly, $"{typeof(MemberPageSetup).Namespace}.Assets"),
                RequestPath = $"{PageLinks.Root}/assets",
                OnPrepareResponse = file => file.Context.Response.Headers.CacheControl = "no-cache",
            })
            .UseMiddleware<MemberGate>());
}
