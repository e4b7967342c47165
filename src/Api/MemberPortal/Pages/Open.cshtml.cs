using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Api.MemberPortal.Pages;

/// <summary>Opens a sign-in link. It always redirects, so that the secret does not stay in the address bar.</summary>
[AllowAnonymous]
internal sealed class OpenModel : PortalPage
{
    public async Task<IActionResult> OnGetAsync()
    {
        var session = await SendAsync(new StartSession(Request.Query["token"].ToString()));
        if (session.IsRefused)
        {
            return await LinkHasEndedAsync("/me/sign-in");
        }

        Browser.SetCookie(session.Value);
        return RedirectInPortal("");
    }
}
