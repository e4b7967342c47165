using LoyaltyPoints.Api.Auth.Staff;
using LoyaltyPoints.Application.Identity.Staff;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

internal sealed class SignInModel(StaffSessions sessions, Passkeys passkeys) : SignInPage
{
    public SignInChoices Choices { get; private set; } = null!;

    public PasskeyChallenge? Passkey { get; private set; }

    public string HandlerUrl(string? handler) => Links.To("sign-in", ("handler", handler), ("back", Query("back")));

    public Task<IActionResult> OnGetAsync() => ShowAsync();

    public async Task<IActionResult> OnPostAsync() =>
        await EnterAsync(await sessions.SignInWithKeyAsync(HttpContext, Form["key"]));

    public async Task<IActionResult> OnPostPasswordAsync()
    {
        if (Form["credential"].Length == 0)
        {
            return await EnterAsync(await SendLimitedAsync(new SignInWithPassword(Form["email"], Form["password"])));
        }

        var proven = await passkeys.CheckAsync(HttpContext);
        return await EnterAsync(proven.Refusal ?? await SendAsync(proven.Value));
    }

    public async Task<IActionResult> OnPostPinAsync()
    {
        var session = await SendAsync(new SignInWithPin(Form["clerk"], Form["pin"], HttpContext.TillSecret()));
        if (!session.IsRefused)
        {
            HttpContext.KeepTillSecret(HttpContext.TillSecret()!);
        }

        return await EnterAsync(session);
    }

    protected override async Task<IActionResult> ShowAsync()
    {
        Choices = await GetAsync(new GetSignInChoices(HttpContext.TillSecret()));
        Passkey = Choices.HasAccounts ? await passkeys.ToSignInAsync(HttpContext) : null;
        return Page();
    }
}
