namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.Staff)]
internal sealed class SignOutModel(StaffSessions sessions) : ConsolePage
{
    public async Task<IActionResult> OnPostAsync()
    {
        await sessions.SignOutAsync(HttpContext);
        TempData.Clear();
        return RedirectWithNotice("You are signed out.", Links.To("sign-in"));
    }
}
