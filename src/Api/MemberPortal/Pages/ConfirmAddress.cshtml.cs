using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Api.MemberPortal.Pages;

/// <summary>GET only asks, since mail scanners follow links.</summary>
[AllowAnonymous]
internal sealed class ConfirmAddressModel : PortalPage
{
    public string Email { get; private set; } = "";

    private string Link => Request.Query["token"].ToString();

    public async Task<IActionResult> OnGetAsync()
    {
        var claim = await SendAsync(new GetAddressRequest(Link, IsToJoin: false));
        if (claim.IsRefused)
        {
            return await LinkHasEndedAsync("/me/sign-in");
        }

        Email = claim.Value.Email;
        return Page();
    }

    public async Task<IActionResult> OnPostAsync()
    {
        var session = await SendAsync(new ConfirmNewAddress(Link));
        if (session.IsRefused)
        {
            return session.Refusal.Code == RefusalCode.AliasTaken
                ? Refuse(RefusalCode.AliasTaken, Texts["Address.Taken"])
                : await LinkHasEndedAsync("/me/sign-in");
        }

        Browser.SetCookie(session.Value);
        return Redirect("/me?news=saved");
    }
}
