using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[AllowAnonymous, ForClerks]
internal sealed class SignInModel(StaffSessions sessions) : ConsolePage
{
    public IActionResult OnGet() => Page();

    public async Task<IActionResult> OnPostAsync()
    {
        var caller = ShowIfRefused(await sessions.SignInAsync(HttpContext, Form["key"]));
        if (caller.IsRefused)
        {
            return Page();
        }

        var back = Query("back") ?? "";
        var isOurs = back.StartsWith($"{ConsoleSetup.Root}/", StringComparison.Ordinal)
            && back.All(letter => letter is > ' ' and <= '~');
        return Redirect(isOurs && caller.Value.May(KeyScope.Read) ? back : ConsoleSetup.Root);
    }
}
