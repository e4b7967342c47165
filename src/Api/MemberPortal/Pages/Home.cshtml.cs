using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.MemberPortal.Pages;

internal sealed class HomeModel(EmailQueue emailQueue) : PortalPage
{
    public OwnAccount Account { get; private set; } = null!;

    public Page<PortalEntry> History { get; private set; } = null!;

    /// <summary>The latest changes to the member's stamps.</summary>
    public IReadOnlyList<OwnStampEntry> Stamps { get; private set; } = [];

    /// <summary>Why the form that led here was refused.</summary>
    public string? Alert => EnumNames.Parse<RefusalCode>(Notice) is { } code ? Texts.Explain(code) : null;

    public bool AsksForConsent =>
        emailQueue.IsOn && Account is { Proven: true, Profile: { Marketing: null, Email: not null } };

    public async Task<IActionResult> OnGetAsync()
    {
        var history = await SendAsync(new GetOwnHistory(Session, Client, PageRequest.Parse(null, "8").Value));
        var account = await SendAsync(new GetOwnAccount(Session, Client));
        if (history.IsRefused || account.IsRefused)
        {
            return Challenge(Schemes.MemberCookie);
        }

        (Account, History) = (account.Value, history.Value);
        if (Account.StampCards is not []
            && await SendAsync(new GetOwnStamps(Session, Client, PageRequest.Parse(null, "3").Value))
                is { IsRefused: false } stamps)
        {
            Stamps = stamps.Value.Items;
        }

        return Page();
    }

    public async Task<IActionResult> OnPostRedeemAsync()
    {
        if (!long.TryParse(Posted("price"), out var price) || !int.TryParse(Posted("quantity") ?? "1", out var count))
        {
            return BadRequest();
        }

        var redeem = new RedeemOwnReward
        {
            Session = Session,
            Reward = Posted("reward"),
            Reference = Reference.Parse(Posted("attempt") ?? ""),
            Quantity = count,
            Points = new(price),
        };
        return Back(await SendAsync(redeem), "?news=redeemed#vouchers");
    }

    public async Task<IActionResult> OnPostMarketingAsync() => Back(
        await SendAsync(new UpdateOwnProfile { Session = Session, Marketing = Posted("marketing") == "true" }),
        "?news=saved");

    public async Task<IActionResult> OnPostPhoneAsync() =>
        Back(await SendAsync(new ConfirmOwnPhone(Session, Posted("phone") ?? "")), "");

    public async Task<IActionResult> OnPostKeepAsync() => Back(await SendAsync(new KeepOwnAccount(Session)), "");

    public async Task<IActionResult> OnPostSignOutAsync()
    {
        await SendAsync(new EndSessions(Session));
        Browser.SetCookie(KeySecret.Random());
        return Redirect($"/me/sign-in?news=out&language={Texts.Language}");
    }

    private IActionResult Back<T>(Result<T> result, string ifDone)
        where T : notnull => RedirectInPortal(result.IsRefused ? $"?news={EnumNames.Of(result.Refusal.Code)}" : ifDone);
}
