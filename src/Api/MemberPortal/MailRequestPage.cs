namespace LoyaltyPoints.Api.MemberPortal;

/// <summary>A page on which anyone can have a link mailed. It never shows whether the address is a member's.</summary>
[AllowAnonymous]
internal abstract class MailRequestPage(EmailQueue emailQueue, ClientLimiter limiter, TimeProvider clock)
    : PortalPage
{
    // Hides the extra milliseconds that a member's address takes.
    private static readonly TimeSpan MinReplyTime = TimeSpan.FromMilliseconds(300);

    public bool IsMailOn => emailQueue.IsOn;

    protected async Task<IActionResult> AskAsync(IRequest<Result<Unit>> request)
    {
        if (!emailQueue.IsOn)
        {
            return Page();
        }

        if (!limiter.TryAcquire(HttpContext))
        {
            Response.Headers.RetryAfter = "60";
            return Refuse(RefusalCode.RateLimited, Texts["Refusal.RateLimited"]);
        }

        var pause = Task.Delay(MinReplyTime, clock);
        var asked = await SendAsync(request);
        await pause;
        return asked.IsRefused ? Refuse(asked.Refusal) : Redirect(WithLanguage($"{Request.Path}?news=sent"));
    }
}
