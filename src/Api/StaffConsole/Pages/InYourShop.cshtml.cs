using LoyaltyPoints.Application.Connectors;
using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

/// <summary>How to put the widget on a site, which sites may show it, and where it has been seen.</summary>
internal sealed class InYourShopModel(TimeProvider clock) : ConsolePage
{
    private const string Here = "in-your-shop", SnippetAddress = "https://points.example.com";

    public PageSettings Shop { get; private set; } = null!;

    public IReadOnlyList<ShopSiteView> Connected { get; private set; } = [];

    public Dictionary<string, DateTimeOffset> Sightings { get; private set; } = [];

    public string Address => new PageLinks(Shop, HttpContext.Client().Origin).Origin;

    /// <summary>The shops' sites that are not listed yet.</summary>
    public IEnumerable<string> Unlisted => Connected.Select(shop => shop.Origin)
        .Append(Shop.Links.Shop is { } link ? PageLinks.OriginOf(new Uri(link)) : null)
        .OfType<string>().Except(Shop.Origins);

    public static string HandlerUrl(string handler, string? site = null) =>
        Links.To(Here, ("handler", handler), ("site", site));

    public bool IsRecent(DateTimeOffset seenAt) => clock.GetUtcNow() - seenAt < TimeSpan.FromDays(1);

    public string ProxyUrl(ShopSiteView shop) =>
        $"{Address}/v1/connectors/{Uri.EscapeDataString(shop.Connector)}/proxy";

    public string ShopifySnippet()
    {
        using var file = new StreamReader(GetType().Assembly.GetManifestResourceStream("loyalty-points.liquid")!);
        return file.ReadToEnd().Replace(SnippetAddress, Address).TrimEnd();
    }

    public async Task OnGetAsync()
    {
        Shop = await GetAsync(new GetPageSettings());
        Connected = await GetAsync(new ListShopSites());
        Sightings = await GetAsync(new GetSiteSightings());
    }

    /// <summary>For the page's frame. The widget calls the API, which the console's own policy forbids.</summary>
    public IActionResult OnGetPreview()
    {
        Response.Headers.ContentSecurityPolicy = "default-src 'none'; script-src 'self'; connect-src 'self'; "
            + "img-src http: https:; form-action 'none'; frame-ancestors 'self'; base-uri 'none'";
        return Partial("_WidgetPreview");
    }

    public async Task<IActionResult> OnPostListAsync()
    {
        var site = Query("site") ?? Form["site"];
        if (!(await ChangeSitesAsync(sites => sites.Append(site))).IsRefused)
        {
            return RedirectWithNotice("Listed.", Links.To(Here));
        }

        await OnGetAsync();
        Form.Values["site"] = site;
        ShowIfRefused<Unit>(Refusal.Invalid("site", Shop.Origins.Count < PageSettings.MaxOrigins
            ? "must be an address with no path, such as https://shop.example.com"
            : $"would be one too many. Up to {PageSettings.MaxOrigins} can be listed"));
        return Page();
    }

    public async Task<IActionResult> OnPostRemoveAsync()
    {
        ValueOrThrow(await ChangeSitesAsync(sites => sites.Where(site => site != Query("site"))));
        return RedirectWithNotice("Removed.", Links.To(Here));
    }

    private async Task<Result<PageSettings>> ChangeSitesAsync(Func<IEnumerable<string>, IEnumerable<string>> change)
    {
        var shop = await GetAsync(new GetPageSettings());
        return await SendAsync(new PutPageSettings(shop with { Origins = [.. change(shop.Origins)] }, Caller.Actor));
    }
}
