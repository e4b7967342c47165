namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.Staff), ForClerks]
internal sealed class SignOutModel(StaffSessions sessions) : ConsolePage
{
    public async Task<IActionResult> OnPostAsync()
    {
        await sessions.SignOutAsync(HttpContext);
        TempData.Clear();
        return Caller.Person is { IsByPin: true }
            ? Redirect(Links.To("sign-in"))
            : RedirectWithNotice(Texts["Staff.SignedOut"], Links.To("sign-in"));
    }
}
