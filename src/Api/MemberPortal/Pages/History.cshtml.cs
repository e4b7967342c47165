namespace LoyaltyPoints.Api.MemberPortal.Pages;

internal sealed class HistoryModel : SignedInPage
{
    public Task<IActionResult> OnGetAsync() => ShowAsync(entries: 50, Request.Query["after"]);
}
