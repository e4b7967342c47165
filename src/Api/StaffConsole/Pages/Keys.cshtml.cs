using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

internal sealed class KeysModel : ConsolePage
{
    public Page<KeyView> Keys { get; private set; } = null!;

    public IReadOnlyList<Location> Locations { get; private set; } = [];

    public async Task OnGetAsync()
    {
        Keys = await GetAsync(new ListKeys(NewestFromCursor(100)));
        Locations = await LocationsAsync();
    }

    public async Task<IActionResult> OnPostAsync()
    {
        var made = await SubmitAsync((CreateKey command) => command with { Actor = Caller.Actor });
        await OnGetAsync();
        return made.IsRefused
            ? Page()
            : RedirectWithNotice(
                "Copy the new key now, since it is shown this once:", Links.To("keys"), made.Value.ApiKey);
    }

    public async Task<IActionResult> OnPostRevokeAsync()
    {
        await GetAsync(new RevokeKey(Query("id") ?? "", Caller.Actor));
        return RedirectWithNotice("The key is revoked.", Links.To("keys"));
    }
}
