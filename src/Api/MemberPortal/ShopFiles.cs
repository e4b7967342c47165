using System.Text;
using System.Xml.Linq;
using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Api.MemberPortal;

/// <summary>The shop's logo, and what a phone needs to put the member's card on its home screen.</summary>
internal static class ShopFiles
{
    public static void MapShopFiles(this IEndpointRouteBuilder routes)
    {
        var files = routes.MapGroup("").AllowAnonymous().ExcludeFromDescription();
        files.MapGet("/me/logo", LogoAsync);
        files.MapGet("/me/icon", IconAsync);
        files.MapGet("/me/manifest", ManifestAsync);
    }

    private static async Task<IResult> LogoAsync(HttpResponse response, ISender sender)
    {
        var logo = await sender.Send(new GetLogo());
        if (logo.IsRefused)
        {
            return Results.NotFound();
        }

        // Its address has its version.
        (response.Headers.CacheControl, response.Headers.Pragma) = ("max-age=86400", default);
        return Results.Bytes(logo.Value.Image, logo.Value.ContentType);
    }

    /// <summary>The shop's initial on its colour. A logo is seldom square.</summary>
    private static async Task<IResult> IconAsync(ISender sender)
    {
        var shop = (await sender.Send(new GetPageSettings())).Value;
        var icon = XElement.Parse($"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">
            <rect width="100" height="100" fill="{shop.Colour}"/>
            <text x="50" y="67" font-family="sans-serif" font-size="48" font-weight="bold" text-anchor="middle"
                  fill="{shop.TextColour()}"/></svg>
            """);
        icon.Elements().Last().Value =
            shop.Name.EnumerateRunes().FirstOrDefault(Rune.IsLetterOrDigit, new('*')).ToString();
        return Results.Text(icon.ToString(), "image/svg+xml");
    }

    /// <summary>
    /// With "standalone", an iPhone would give the card cookies of its own, which no mailed link could sign in.
    /// </summary>
    private static async Task<IResult> ManifestAsync(ISender sender)
    {
        var shop = (await sender.Send(new GetPageSettings())).Value;
        var manifest = new Dictionary<string, object>
        {
            ["name"] = shop.Name,
            ["start_url"] = PageLinks.Root,
            ["scope"] = PageLinks.Root,
            ["display"] = "minimal-ui",
            ["theme_color"] = shop.Colour,
            ["icons"] = new[] { new { Src = "/me/icon", Sizes = "any", Type = "image/svg+xml" } },
        };
        return Results.Json(manifest, contentType: "application/manifest+json");
    }
}
