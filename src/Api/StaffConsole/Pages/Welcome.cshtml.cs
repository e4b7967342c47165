using LoyaltyPoints.Api.Auth.Staff;
using LoyaltyPoints.Application.Identity.Staff;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

/// <summary>Where an invitation or a reset leads. Opening it uses nothing up, since mail scanners open links.</summary>
internal sealed class WelcomeModel(Passkeys passkeys) : SignInPage
{
    public StaffView Person { get; private set; } = null!;

    public PasskeyChallenge Passkey { get; private set; } = null!;

    private string Id => Query("id") ?? "";

    private string Secret => Query("token") ?? "";

    public Task<IActionResult> OnGetAsync() => ShowAsync();

    public async Task<IActionResult> OnPostAsync()
    {
        Passkey? passkey = null;
        if (Form["credential"].Length > 0)
        {
            var made = await passkeys.CreateAsync(HttpContext, Id);
            if (ShowIfRefused(made).IsRefused)
            {
                return await ShowAsync();
            }

            passkey = made.Value;
        }

        return await EnterAsync(await SendAsync(
            new UseStaffLink(Id, Secret, Form["password"], passkey) { Name = Form["name"], Email = Form["email"] }));
    }

    protected override async Task<IActionResult> ShowAsync()
    {
        var found = await SendAsync(new CheckStaffLink(Id, Secret));
        if (found.IsRefused)
        {
            return RedirectWithAlert(Texts["Staff.DeadLink"], Links.To("forgot"));
        }

        Person = found.Value;
        Passkey = await passkeys.ToCreateAsync(HttpContext, Person);
        return Page();
    }
}
