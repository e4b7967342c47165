using System.Security.Cryptography;
using LoyaltyPoints.Application.Connectors;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

/// <summary>The connected shops, and the form that connects one or, given an id, changes it.</summary>
internal sealed class ConnectorsModel : ConsolePage
{
    public IReadOnlyList<ConnectorView> Connectors { get; private set; } = [];

    public IReadOnlyList<ShopGuide> Guides { get; private set; } = [];

    /// <summary>The setup guide of the chosen platform, or null while none is chosen.</summary>
    public ShopGuide? Guide => Guides.FirstOrDefault(guide => guide.Name == Form["platform"]);

    public IReadOnlyList<Location> Locations { get; private set; } = [];

    public string? EditedId => Query("id");

    /// <summary>The connector that the form changes, as it is saved.</summary>
    public ConnectorView? Stored => Connectors.FirstOrDefault(connector => connector.Id == EditedId);

    public string WebhookUrl => Form["webhookUrl"] is { Length: > 0 } given ? given : DefaultWebhookUrl(Form["id"]);

    /// <summary>What the webhook address is while its own field is blank.</summary>
    public string DefaultWebhookUrl(string name) =>
        Stored?.WebhookUrl ?? PutConnector.WebhookUrlOf(HttpContext.Origin(), name);

    public async Task OnGetAsync()
    {
        await LoadAsync();
        if (EditedId is not null)
        {
            Form = FormOf(await GetAsync(new GetConnector(EditedId)));
        }
        else if (Guide is { } guide)
        {
            var names = Enumerable.Range(1, Connectors.Count + 1)
                .Select(n => n == 1 ? guide.Name : $"{guide.Name}-{n}");
            Form.Values["id"] = names.Except(Connectors.Select(connector => connector.Id)).First();
            Form.Values["secret"] = guide.ChoosesSecret ? "" : RandomNumberGenerator.GetHexString(40, lowercase: true);
        }
    }

    public async Task<IActionResult> OnPostAsync()
    {
        await LoadAsync();
        var id = EditedId ?? Form["id"];
        var saved = EditedId is null && Connectors.Any(connector => connector.Id == id)
            ? ShowIfRefused<ConnectorView>(Refusal.Invalid("id", "is already in use"))
            : await SubmitAsync((PutConnector command) => command with
            {
                Id = id,
                MustKeepCredentials = true,
                Origin = HttpContext.Origin(),
                Actor = Caller.Actor,
            });
        if (saved.IsRefused)
        {
            return Page();
        }

        var lostCredentials = Stored is { HasCredentials: true } && !saved.Value.HasCredentials;
        return RedirectWithNotice(
            lostCredentials ? "Saved, and its credentials are removed." : "Saved.", Links.Connector(id));
    }

    private async Task LoadAsync()
    {
        Connectors = (await GetAsync(new ListConnectors(PageRequest.Longest))).Items;
        Locations = await LocationsAsync();
        Guides = await GetAsync(new ListShopGuides());
    }
}
