using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

/// <summary>The locations, beside a form that adds one or, given an id, renames it.</summary>
[Authorize(Policies.StaffRead)]
internal sealed class LocationsModel : ConsolePage
{
    public IReadOnlyList<Location> Locations { get; private set; } = [];

    public Location? Renamed { get; private set; }

    public async Task OnGetAsync()
    {
        await LoadAsync();
        Form.Values["name"] = Renamed?.Name;
    }

    public async Task<IActionResult> OnPostAsync()
    {
        await LoadAsync();
        var id = Renamed?.Id ?? SettingIds.From(Form["name"], "location", [.. Locations.Select(one => one.Id)]);
        var saved = await SubmitAsync((PutLocation command) => command with { Id = id, Actor = Caller.Actor });
        return saved.IsRefused ? Page() : RedirectWithNotice("Saved.", Links.To("locations"));
    }

    private async Task LoadAsync()
    {
        Locations = await LocationsAsync();
        Renamed = Query("id") is { } id ? await GetAsync(new GetLocation(id)) : null;
    }
}
