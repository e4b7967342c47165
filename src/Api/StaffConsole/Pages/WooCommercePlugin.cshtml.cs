using System.IO.Compression;
using LoyaltyPoints.Application.Connectors.Plugin;
using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

/// <summary>Serves the plugin as a zip, and makes its connection codes.</summary>
internal sealed class WooCommercePluginModel : ConsolePage
{
    /// <summary>The project file puts it before the name of each of the plugin's files.</summary>
    private const string Folder = "loyaltypoints/";

    public IActionResult OnGet()
    {
        var assembly = typeof(WooCommercePluginModel).Assembly;
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var name in assembly.GetManifestResourceNames()
                .Where(name => name.StartsWith(Folder, StringComparison.Ordinal)))
            {
                using var file = assembly.GetManifestResourceStream(name)!;
                using var entry = zip.CreateEntry(name.Replace('\\', '/')).Open();
                file.CopyTo(entry);
            }
        }

        return File(bytes.ToArray(), "application/zip", "loyaltypoints.zip");
    }

    public async Task<IActionResult> OnPostAsync()
    {
        var address = new PageLinks(await GetAsync(new GetPageSettings()), HttpContext.Client().Origin).Origin;
        return RedirectWithNotice(
            "Paste this code into the plugin. It works once, within an hour:",
            Links.To("in-your-shop"),
            await GetAsync(new CreateConnectionCode(address)));
    }
}
