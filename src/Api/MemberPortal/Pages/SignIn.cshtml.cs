using LoyaltyPoints.Application.Members.Portal;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace LoyaltyPoints.Api.MemberPortal.Pages;

[AllowAnonymous]
internal sealed class SignInModel(EmailQueue emailQueue, SignInLinkLimiter limiter, TimeProvider clock) : PortalPage
{
    // Hides the extra milliseconds that a member's address takes, which would reveal who is a member.
    private static readonly TimeSpan MinReplyTime = TimeSpan.FromMilliseconds(300);

    public bool IsMailOn => emailQueue.IsOn;

    public string Email => FormValue("email");

    public string? Problem { get; private set; }

    public IActionResult OnGet() => Page();

    public async Task<IActionResult> OnPostAsync()
    {
        if (!emailQueue.IsOn)
        {
            return Page();
        }

        if (!limiter.TryAcquire(HttpContext))
        {
            Response.Headers.RetryAfter = "60";
            return Refuse(429, "Too many links were asked for from here. Please wait a minute.");
        }

        var pause = Task.Delay(MinReplyTime, clock);
        var asked = await SendAsync(new AskForLink(Email));
        await pause;
        return asked.IsRefused
            ? Refuse(400, "Enter an email address, such as ann@example.com.")
            : RedirectInPortal("/sign-in?news=sent");
    }

    private PageResult Refuse(int status, string problem)
    {
        Response.StatusCode = status;
        Problem = problem;
        return Page();
    }
}
