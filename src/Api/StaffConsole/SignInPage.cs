using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>The base of the pages that sign someone in.</summary>
[AllowAnonymous, ForClerks]
internal abstract class SignInPage : ConsolePage
{
    /// <summary>Sends what costs a password's hash or a mail, unless this client address has tried too often.</summary>
    protected async Task<Result<T>> SendLimitedAsync<T>(IRequest<Result<T>> request)
        where T : notnull =>
        HttpContext.RequestServices.GetRequiredKeyedService<ClientLimiter>(ConsoleSetup.Root).TryAcquire(HttpContext)
            ? await SendAsync(request)
            : new Refusal(RefusalCode.RateLimited, "Too many tries came from this address.");

    /// <param name="session">The secret of a session that has just started.</param>
    protected async Task<IActionResult> EnterAsync(Result<string> session) =>
        await EnterAsync(
            session.Refusal ?? await Service<StaffSessions>().SignInPersonAsync(HttpContext, session.Value));

    protected async Task<IActionResult> EnterAsync(Result<Caller> signedIn)
    {
        if (ShowIfRefused(signedIn).IsRefused)
        {
            return await ShowAsync();
        }

        // On a shared till, a clerk types a password only to choose a PIN.
        var caller = signedIn.Value;
        if (caller.Person is { MayChoosePin: true } person && (caller.Actor.IsTill || !person.HasPinHere))
        {
            return Redirect(Links.To("account"));
        }

        var back = Query("back") ?? "";
        var allowed = caller.May(KeyScope.Read) ? $"{ConsoleSetup.Root}/" : Links.To("till");
        var isOurs = back.StartsWith(allowed, StringComparison.Ordinal)
            && back.All(letter => letter is > ' ' and <= '~');
        return Redirect(isOurs ? back : ConsoleSetup.Root);
    }

    protected abstract Task<IActionResult> ShowAsync();
}
