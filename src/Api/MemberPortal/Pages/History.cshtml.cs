using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Api.MemberPortal.Pages;

internal sealed class HistoryModel : PortalPage
{
    public Page<PortalEntry> Entries { get; private set; } = null!;

    public async Task<IActionResult> OnGetAsync()
    {
        var page = PageRequest.Parse(Request.Query["after"], "50");
        var history = page.Refusal ?? await SendAsync(new GetOwnHistory(Session, Client, page.Value));
        if (history.IsRefused)
        {
            return NotFound();
        }

        Entries = history.Value;
        return Page();
    }
}
