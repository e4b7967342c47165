using LoyaltyPoints.Api.Auth.Staff;
using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Application.Identity.Staff;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

/// <summary>A person's own page: where they are, and how they sign in.</summary>
[Authorize(Policies.StaffPerson), ForClerks]
internal sealed class AccountModel(Passkeys passkeys) : ConsolePage
{
    public SignedInPerson Person => Caller.Person!;

    public PasskeyChallenge Passkey { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync()
    {
        Passkey = await passkeys.ToCreateAsync(HttpContext, Person.Staff);
        return Page();
    }

    public Task<IActionResult> OnPostLocationAsync() =>
        SaveAsync(session => new SetOwnLocation(session, Form["location"]));

    public Task<IActionResult> OnPostPinAsync() =>
        SaveAsync(session => new SetOwnPin(session, HttpContext.TillSecret(), Form["newPin"]), next: "till");

    public Task<IActionResult> OnPostPasswordAsync() =>
        SaveAsync(session => new SetOwnPassword(session, Form["password"]));

    public async Task<IActionResult> OnPostPasskeyAsync()
    {
        var made = ShowIfRefused(await passkeys.CreateAsync(HttpContext, Person.Staff.Id));
        return made.IsRefused ? await OnGetAsync() : await SaveAsync(session => new AddOwnPasskey(session, made.Value));
    }

    public Task<IActionResult> OnPostRemovePasskeyAsync() =>
        SaveAsync(session => new RemoveOwnPasskey(session, Query("id") ?? ""));

    private async Task<IActionResult> SaveAsync(Func<string, IRequest<Result<Unit>>> change, string next = "account") =>
        ShowIfRefused(await SendAsync(change(await StaffSessions.SessionOfAsync(HttpContext)))).IsRefused
            ? await OnGetAsync()
            : RedirectWithNotice(Texts["Profile.Saved"], Links.To(next));
}
