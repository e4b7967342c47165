using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

/// <summary>The locations, beside a form that adds one or, given an id, renames it.</summary>
[Authorize(Policies.StaffRead)]
internal sealed class LocationsModel : ConsolePage
{
    private const int MaxIdLength = 40;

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
        var id = Renamed?.Id ?? NewId(Form["name"]);
        var saved = await SubmitAsync((PutLocation command) => command with { Id = id, Actor = Caller.Actor });
        return saved.IsRefused ? Page() : RedirectWithNotice("Saved.", Links.To("locations"));
    }

    private async Task LoadAsync()
    {
        Locations = await LocationsAsync();
        Renamed = Query("id") is { } id ? await GetAsync(new GetLocation(id)) : null;
    }

    /// <summary>Such as main-street, for Main Street.</summary>
    private string NewId(string name)
    {
        var letters = name.ToLowerInvariant().Take(MaxIdLength).Select(one => char.IsLetterOrDigit(one) ? one : ' ');
        var words = string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var id = string.Join('-', words.DefaultIfEmpty("location"));
        return Enumerable.Range(1, Locations.Count + 1).Select(number => number == 1 ? id : $"{id}-{number}")
            .Except(Locations.Select(location => location.Id)).First();
    }
}
