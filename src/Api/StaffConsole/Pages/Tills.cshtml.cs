using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Application.Identity.Staff;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffManage)]
internal sealed class TillsModel(StaffSessions sessions) : ConsolePage
{
    public List<LocationTills> Locations { get; private set; } = [];

    public async Task<IActionResult> OnGetAsync()
    {
        Locations = await GetAsync(new ListTills(Caller.Actor));
        return Page();
    }

    public async Task<IActionResult> OnPostAsync()
    {
        var secret = ShowIfRefused(await SendAsync(new RegisterTill(Form["name"], Form["location"], Caller.Actor)));
        if (secret.IsRefused)
        {
            return await OnGetAsync();
        }

        HttpContext.KeepTillSecret(secret.Value);
        await sessions.SignOutAsync(HttpContext);
        return Redirect(Links.To("sign-in"));
    }

    public async Task<IActionResult> OnPostRemoveAsync()
    {
        await GetAsync(new RemoveTill(Query("id") ?? "", Caller.Actor));
        return RedirectWithNotice("Removed.", Links.To("tills"));
    }
}
