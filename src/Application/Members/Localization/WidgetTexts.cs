namespace LoyaltyPoints.Application.Members.Localization;

/// <summary>The texts that the widget finishes in the browser. None may choose its words by an argument.</summary>
internal static class WidgetTexts
{
    private static readonly string[] Keys =
    [
        "Closed.Erasure", "Closed.Keep", "Closed.Title", "History.Earlier", "History.Title",
        "Home.Blocked", "Home.Debt", "Home.Expiry", "Home.GoodThrough", "Home.Held", "Home.Hello", "Home.MoreExpire",
        "Home.Pending", "Home.Refer", "Home.TierUntil", "Home.Title",
        "Join.Conditions", "Join.Heading", "Join.SignIn", "Join.Title", "Join.Ways",
        "Link.Imprint", "Link.Privacy", "Link.Terms",
        "Refusal.Other", "Refusal.RateLimited", "Refusal.Unauthenticated", "Refusal.Unavailable",
        "Reward.Get", "Reward.NotNow", "Reward.Spend", "Reward.Title", "Reward.ToGo", "SignIn.Send", "Tier.Title",
        "Reward.Several", "Stamp.Title",
        "Voucher.LookAgain", "Voucher.New", "Voucher.Preparing", "Voucher.Title",
        "Widget.Apply", "Widget.AskShop", "Widget.Close", "Widget.Copied", "Widget.Copy", "Widget.Proof",
        "Widget.ProofSent",
    ];

    /// <summary>Enough to meet each plural form that a language has for whole numbers.</summary>
    private static readonly int[] SampleCounts = [0, 1, 2, 3, 6, 11, 100];

    public static Dictionary<string, string> Labels(this Localizer texts) =>
        Keys.ToDictionary(key => key, key => texts[key, "{0}", "{1}"]);

    public static Dictionary<string, string> Units(this Localizer texts) =>
        SampleCounts.ToDictionary(count => $"{count}", count => texts.Unit(new Points(count)));
}
