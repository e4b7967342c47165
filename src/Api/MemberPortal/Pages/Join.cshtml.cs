using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Api.MemberPortal.Pages;

/// <summary>The portal's cookie does not reach this address, and a shop's own form may post to it.</summary>
[PostedFromOutside]
internal sealed class JoinModel(EmailQueue emailQueue, ClientLimiter limiter, TimeProvider clock)
    : MailRequestPage(emailQueue, limiter, clock)
{
    public StorefrontView Storefront { get; private set; } = null!;

    public string? ReferralCode => HttpMethods.IsPost(Request.Method) ? Posted("ref") : Request.Query["ref"].ToString();

    public async Task OnGetAsync() => Storefront = (await SendAsync(new GetStorefront(Client))).Value;

    public async Task<IActionResult> OnPostAsync()
    {
        await OnGetAsync();
        return await AskAsync(new AskToJoin(Posted("email") ?? "", ReferralCode, Texts.Language));
    }
}
