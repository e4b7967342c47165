using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Api.MemberPortal;

/// <summary>A page that shows the signed-in member.</summary>
internal abstract class SignedInPage : PortalPage
{
    public PortalView Portal { get; private set; } = null!;

    protected async Task<IActionResult> ShowAsync(int entries, string? after = null)
    {
        var history = PageRequest.Parse(after, $"{entries}");
        var view = history.Refusal
            ?? await SendAsync(new GetPortalView(Browser.Account, history.Value with { NewestFirst = true }));
        if (view.IsRefused)
        {
            return NotFound();
        }

        Portal = view.Value;
        return Page();
    }
}
