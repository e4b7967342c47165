using LoyaltyPoints.Application.Members.Portal;
using Microsoft.AspNetCore.Mvc;

namespace LoyaltyPoints.Api.MemberPortal;

/// <summary>A page that shows the signed-in member.</summary>
internal abstract class PointsPage : ShopPage
{
    public PortalView Own { get; private set; } = null!;

    protected async Task<IActionResult> ShowAsync(int entries, string? after = null)
    {
        var history = PageRequest.Parse(after, $"{entries}");
        var own = history.Refusal
            ?? await SendAsync(new GetPortalView(Visitor.Account, history.Value with { NewestFirst = true }));
        if (own.IsRefused)
        {
            return NotFound();
        }

        Own = own.Value;
        return Page();
    }
}
