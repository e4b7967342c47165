using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Domain.Identity;
using QRCoder;

namespace LoyaltyPoints.Api.MemberPortal.Pages;

internal sealed class HomeModel : SignedInPage
{
    /// <summary>Encodes the member's id, which the till matches before any alias.</summary>
    public string QrCode => "data:image/png;base64," + Convert.ToBase64String(
        PngByteQRCodeHelper.GetQRCode(Portal.Member.Id.Value, QRCodeGenerator.ECCLevel.M, size: 8));

    public string? Problem => EnumNames.Parse<RefusalCode>(Notice) switch
    {
        null => null,
        RefusalCode.InsufficientPoints => "You do not have enough points for that reward.",
        RefusalCode.AliasTaken => "That number cannot be used here. Please ask the shop.",
        RefusalCode.MemberBlocked => "Your points cannot be spent just now.",
        _ => "That reward has changed or run out. No points were taken.",
    };

    /// <summary>The referral bonuses as a sentence, or null if the program has none.</summary>
    public string? ReferralOffer
    {
        get
        {
            var rule = Rules.Bonuses?.Referral;
            string?[] bonuses = [Bonus("you get", rule?.Referrer), Bonus("they get", rule?.Friend)];
            var minimum = rule?.MinimumAmount is { } amount ? $" of {Format.Money(amount.Value)} or more" : "";
            return bonuses is [null, null]
                ? null
                : $"With their first purchase{minimum}, {string.Join(" and ", bonuses.OfType<string>())}.";

            static string? Bonus(string who, Points? points) =>
                points is { IsPositive: true } some ? $"{who} {DisplayFormatter.Count(some.Value, "point")}" : null;
        }
    }

    public Task<IActionResult> OnGetAsync() => ShowAsync(entries: 8);

    public async Task<IActionResult> OnPostRedeemAsync()
    {
        if (!long.TryParse(FormValue("price"), out var price) || !Guid.TryParse(FormValue("attempt"), out var attempt))
        {
            return BadRequest();
        }

        var redeemed = await SendAsync(new RedeemOwnReward(Browser.Account, FormValue("reward"), new(price), attempt));
        return RedirectInPortal(
            redeemed.IsRefused ? $"?news={EnumNames.Of(redeemed.Refusal.Code)}" : "?news=redeemed#vouchers");
    }

    public async Task<IActionResult> OnPostRemindersAsync()
    {
        await SendAsync(new ChooseReminders(Browser.Account, FormValue("wanted") == "true"));
        return RedirectInPortal("#reminders");
    }

    public async Task<IActionResult> OnPostPhoneAsync()
    {
        var confirmed = await SendAsync(new ConfirmOwnPhone(Browser.Session!, FormValue("phone")));
        return RedirectInPortal(confirmed.IsRefused ? $"?news={EnumNames.Of(RefusalCode.AliasTaken)}" : "");
    }

    public async Task<IActionResult> OnPostSignOutAsync()
    {
        await SendAsync(new EndSessions(Browser.Account));
        Browser.SetCookie(KeySecret.Random());
        return RedirectInPortal("/sign-in?news=out");
    }
}
