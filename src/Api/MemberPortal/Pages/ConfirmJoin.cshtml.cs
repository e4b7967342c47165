using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Api.MemberPortal.Pages;

[AllowAnonymous]
internal sealed class ConfirmJoinModel : PortalPage
{
    public AddressClaim Claim { get; private set; } = null!;

    private string Link => Request.Query["token"].ToString();

    public async Task<IActionResult> OnGetAsync() => await FindAsync() ? Page() : await LinkHasEndedAsync("/join");

    public async Task<IActionResult> OnPostAsync()
    {
        if (!await FindAsync())
        {
            return await LinkHasEndedAsync("/join");
        }

        if (!TryReadBirthday(out var birthday))
        {
            return Refuse(RefusalCode.InvalidRequest, Texts["Invalid.Day"]);
        }

        var joined = await SendAsync(new ConfirmJoin(
            Link, Posted("name"), birthday, Claim.Profile?.Language ?? Texts.Language, Posted("marketing") == "true"));
        if (joined.IsRefused)
        {
            return Refuse(joined.Refusal);
        }

        Browser.SetCookie(joined.Value.Session);
        return Redirect(joined.Value.IsReferralDropped ? "/me?news=unreferred" : "/me?news=joined");
    }

    private async Task<bool> FindAsync()
    {
        var claim = await SendAsync(new GetAddressRequest(Link, IsToJoin: true));
        Claim = claim.IsRefused ? null! : claim.Value;
        return !claim.IsRefused;
    }
}
