using System.Text.Json.Serialization;

namespace LoyaltyPoints.Application.Members.Localization;

/// <summary>Explains the program to shoppers, from its rules.</summary>
public static class ProgramTexts
{
    public static IEnumerable<WayToEarn> WaysToEarn(this Localizer texts)
    {
        var (earn, bonuses) = (texts.Program.Earn, texts.Program.Bonuses);
        WayToEarn[] ways =
        [
            new(EarningKind.Purchase, earn.Points, texts["Earn.Purchase", earn.Points, earn.Per]),
            Bonus(EarningKind.Signup, "Earn.Signup", bonuses?.Signup),
            Bonus(EarningKind.Birthday, "Earn.Birthday", bonuses?.Birthday),
            .. texts.Actions.Select(texts.WayOf),
        ];
        var offered = ways.Where(way => way.Points.IsPositive);
        return texts.ReferralOffer() is { } offer
            ? offered.Append(new(EarningKind.Referral, bonuses!.Referral!.Referrer.GetValueOrDefault(), offer))
            : offered;

        WayToEarn Bonus(EarningKind kind, string key, Points? points) =>
            new(kind, points.GetValueOrDefault(), texts[key, points.GetValueOrDefault()]);
    }

    /// <summary>Leaves out joining, which a member has done, and referrals, which have a place of their own.</summary>
    public static IEnumerable<WayToEarn> WaysForMembers(this Localizer texts) =>
        texts.WaysToEarn().Where(way => way.Kind is not (EarningKind.Signup or EarningKind.Referral));

    /// <summary>What an action gives, and how often.</summary>
    public static string Terms(this Localizer texts, EarningAction action) => action.Limit switch
    {
        { Count: 1, Per: { } period } => texts["Earn.ActionOnce", action.Points, EnumNames.Of(period)],
        { Per: { } period } limit => texts["Earn.ActionUpTo", action.Points, EnumNames.Of(period), limit.Count],
        _ => texts.Count(action.Points),
    };

    public static bool PaysForReferrals(this ProgramRules program) =>
        program.Bonuses?.Referral is { Referrer.IsPositive: true } or { Friend.IsPositive: true };

    /// <returns>Null if the program pays nothing for a referral.</returns>
    public static string? ReferralOffer(this Localizer texts)
    {
        if (!texts.Program.PaysForReferrals())
        {
            return null;
        }

        var rule = texts.Program.Bonuses!.Referral!;
        var offer = rule switch
        {
            { Referrer.IsPositive: true, Friend.IsPositive: true } =>
                texts["Earn.ReferBoth", rule.Referrer, rule.Friend],
            { Referrer.IsPositive: true } => texts["Earn.ReferYou", rule.Referrer],
            _ => texts["Earn.ReferFriend", rule.Friend],
        };
        return rule.MinimumAmount > Money.Zero ? $"{offer} {texts["Earn.ReferMinimum", rule.MinimumAmount]}" : offer;
    }

    /// <summary>The limits on earning, and when points can be spent and expire.</summary>
    public static IEnumerable<string> Conditions(this Localizer texts, DateTimeOffset now)
    {
        var program = texts.Program;
        var (earn, expiry) = (program.Earn, program.Expiry);
        var hasExceptions = earn.Items is [_, ..] || earn.On is not null;
        string?[] conditions =
        [
            earn.MinimumAmount > Money.Zero ? texts["Rule.Minimum", earn.MinimumAmount] : null,
            earn.MaximumPoints is null ? null : texts["Rule.Maximum", earn.MaximumPoints],
            earn.Cap is { Per: { } period } cap ? texts["Rule.Cap", cap.Points, EnumNames.Of(period)] : null,
            hasExceptions ? texts["Rule.Exceptions"] : null,
            program.PendingDays > 0 ? texts["Rule.Pending", program.PendingDays] : null,
            program.Tiers is not { Levels: [_, ..], WindowMonths: { } months } ? null
            : program.Tiers.Basis == TierBasis.Spend ? texts["Rule.TierWindowSpend", months]
            : texts["Rule.TierWindow", months],
            expiry.FixedExpiry(now, program.TimeZone) is { } end ? texts["Rule.Expiry", texts.GoodThrough(end)]
            : expiry.Kind == ExpiryKind.Never ? texts["Rule.NoExpiry"]
            : expiry.Days is { } days ? texts["Rule.InactiveDays", days]
            : texts["Rule.InactiveMonths", expiry.Months],
        ];
        return conditions.OfType<string>();
    }

    public static string Describe(this Localizer texts, NextTier next) => next.SpendToGo is { } spend
        ? texts["Home.NextTierSpend", Payable(spend, texts.Program.Currency), next.Name]
        : texts["Home.NextTier", next.PointsToGo, next.Name];

    /// <summary>The same about somebody else, as a clerk reads it.</summary>
    public static string DescribeToStaff(this Localizer texts, NextTier next) => next.SpendToGo is { } spend
        ? texts["Home.NextTier", Payable(spend, texts.Program.Currency), next.Name]
        : texts.Describe(next);

    public static string Describe(this Localizer texts, TierLevel tier)
    {
        var start = !tier.Threshold.IsPositive ? texts["Tier.FromStart"]
            : texts.Program.Tiers.Basis == TierBasis.Spend ? texts["Tier.FromSpend", new Money(tier.Threshold.Value)]
            : texts["Tier.From", tier.Threshold];
        return tier.Multiplier == Multiplier.One ? start : $"{start} {texts["Tier.Multiplier", tier.Multiplier]}";
    }

    /// <summary>A refund that is shared over lines can leave a fraction of a cent, which nobody could spend.</summary>
    private static Money Payable(Money amount, string currency) =>
        new(decimal.Round(amount.Value, Currencies.DecimalsOf(currency), MidpointRounding.ToPositiveInfinity));

    private static WayToEarn WayOf(this Localizer texts, EarningAction action) =>
        new(EarningKind.Action, action.Points, texts["Earn.Action", texts.NameOf(action), texts.Terms(action)])
        {
            Action = new(action.Id, texts.NameOf(action), action.Limit, action.Trigger),
        };
}

/// <summary>One way to earn points.</summary>
/// <param name="Text">The rule as a sentence.</param>
public sealed record WayToEarn(EarningKind Kind, Points Points, string Text)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ActionOffer? Action { get; init; }
}

/// <summary>An action as a shopper sees it.</summary>
public sealed record ActionOffer(string Id, string Name, ActionLimit? Limit, ActionTrigger? Trigger);

public enum EarningKind
{
    Purchase,
    Signup,
    Birthday,
    Referral,
    Action,
}
