using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Api.MemberPortal.Pages;

/// <summary>It holds only what anyone may know. The console links to it.</summary>
[AllowAnonymous]
internal sealed class PosterModel : PortalPage
{
    public StorefrontView Storefront { get; private set; } = null!;

    public async Task OnGetAsync() => Storefront = (await SendAsync(new GetStorefront(Client))).Value;
}
