using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Api.MemberPortal.Pages;

internal sealed class SignInModel(EmailQueue emailQueue, ClientLimiter limiter, TimeProvider clock)
    : MailRequestPage(emailQueue, limiter, clock)
{
    public IActionResult OnGet() => Page();

    public Task<IActionResult> OnPostAsync() => AskAsync(new AskForLink(Posted("email") ?? "", Texts.Language));
}
