using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Api.MemberPortal.Pages;

/// <summary>GET only asks, since mail scanners follow links. POST does not redirect, for mail clients.</summary>
[AllowAnonymous]
[PostedFromOutside]
internal sealed class UnsubscribeModel : PortalPage
{
    public bool IsDone { get; private set; }

    public IActionResult OnGet() => Page();

    public async Task<IActionResult> OnPostAsync()
    {
        IsDone = Guid.TryParse(Request.Query["code"], out var code)
            && !(await SendAsync(new Unsubscribe(code))).IsRefused;
        return IsDone ? Page() : NotFound();
    }
}
