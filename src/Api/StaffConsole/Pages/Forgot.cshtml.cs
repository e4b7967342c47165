using LoyaltyPoints.Application.Identity.Staff;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

internal sealed class ForgotModel(EmailQueue email) : SignInPage
{
    public bool IsMailOn => email.IsOn;

    public Task<IActionResult> OnGetAsync() => ShowAsync();

    public async Task<IActionResult> OnPostAsync() =>
        !IsMailOn || ShowIfRefused(await SendLimitedAsync(new AskForStaffLink(Form["email"]))).IsRefused
            ? Page()
            : RedirectWithNotice(Texts["Staff.LinkSent"], Links.To("sign-in"));

    protected override Task<IActionResult> ShowAsync() => Task.FromResult<IActionResult>(Page());
}
