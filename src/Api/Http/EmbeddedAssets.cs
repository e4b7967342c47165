using Microsoft.Extensions.FileProviders;

namespace LoyaltyPoints.Api.Http;

internal static class EmbeddedAssets
{
    /// <summary>Serves the Assets folder that lies beside a type at <c>ROOT/assets</c>.</summary>
    public static IApplicationBuilder UseEmbeddedAssets(this IApplicationBuilder app, string root, Type beside) =>
        app.UseStaticFiles(new StaticFileOptions
        {
            FileProvider = new EmbeddedFileProvider(beside.Assembly, $"{beside.Namespace}.Assets"),
            RequestPath = $"{root}/assets",
            OnPrepareResponse = file => file.Context.Response.Headers.CacheControl = "no-cache",
        });
}
