using System.Text.Json;

namespace LoyaltyPoints.Api.StaffConsole;

/// <summary>What staff call the fields in audit records. A star stands for a row's number or a language.</summary>
internal static class FieldLabels
{
    /// <summary>Only those whose names do not read well as words. Null is for a field that is not shown.</summary>
    private static readonly Dictionary<string, string?> Labels = new()
    {
        ["id"] = null,
        ["createdAt"] = null,
        ["version"] = null,
        ["supersededBy"] = null,
        ["backdatedAt"] = null,
        ["replacesScheduled"] = null,

        ["available"] = "Available points",
        ["pending"] = "Pending points",
        ["held"] = "Held points",

        ["pointValue"] = "What a point costs you",
        ["effectiveFrom"] = "Starts",
        ["pendingDays"] = "Days until spendable",
        ["region"] = "Country of phone numbers",
        ["shortfall"] = "Refund of spent points",
        ["earn.points"] = "Points earned",
        ["earn.per"] = "For each amount of",
        ["earn.rounding"] = "Rounding",
        ["earn.wholeSteps"] = "Only whole steps earn",
        ["earn.minimumAmount"] = "Smallest purchase",
        ["earn.maximumPoints"] = "Most points per purchase",
        ["earn.on"] = "What earns",
        ["earn.items.*.skus"] = "SKUs of item rule *",
        ["earn.items.*.categories"] = "Categories of item rule *",
        ["earn.items.*.multiplier"] = "Multiplier of item rule *",
        ["earn.cap.points"] = "Most a member earns",
        ["earn.cap.per"] = "Period of that cap",
        ["redeem.minimumPoints"] = "Smallest redemption",
        ["redeem.maximumPoints"] = "Largest redemption",
        ["expiry.kind"] = "Kind of expiry",
        ["expiry.months"] = "Months until expiry",
        ["expiry.days"] = "Days until expiry",
        ["expiry.month"] = "Month of expiry",
        ["expiry.day"] = "Day of expiry",
        ["expiry.yearsAfter"] = "Years until expiry",
        ["existingPoints"] = "Points that members already have",
        ["expiryWarningDays"] = "Days of warning",
        ["tiers.basis"] = "What tiers count",
        ["tiers.windowMonths"] = "Months that count for tiers",
        ["tiers.graceMonths"] = "Months of grace",
        ["tiers.levels.*.name"] = "Name of tier *",
        ["tiers.levels.*.threshold"] = "Threshold of tier *",
        ["tiers.levels.*.multiplier"] = "Multiplier of tier *",
        ["bonuses.signup"] = "Sign-up bonus",
        ["bonuses.birthday"] = "Birthday bonus",
        ["bonuses.referral.referrer"] = "Bonus for referring a friend",
        ["bonuses.referral.friend"] = "Bonus for the friend",
        ["bonuses.referral.minimumAmount"] = "What the friend must spend",

        ["from"] = "Starts",
        ["until"] = "Ends",
        ["bonus"] = "Bonus points",
        ["minimumAmount"] = "Smallest purchase",
        ["hours.from"] = "Each day from",
        ["hours.until"] = "Each day until",
        ["skus"] = "SKUs",
        ["firstPurchase"] = "Only a first purchase",
        ["perMemberLimit"] = "Limit per member",
        ["limit.count"] = "Most times per member",
        ["limit.per"] = "Period of that limit",
        ["trigger"] = "Given by itself for",
        ["atTill"] = "Offered at the till",
        ["names.*"] = "Name in *",
        ["voucher.amountOff"] = "Amount off",
        ["voucher.percentOff"] = "Percent off",
        ["voucher.freeShipping"] = "Free shipping",
        ["voucher.freeItem.skus"] = "One free item",
        ["voucher.skus"] = "Only off these SKUs",
        ["voucher.categories"] = "Only off these categories",
        ["voucher.minimumAmount"] = "Minimum purchase",
        ["voucher.validDays"] = "Good for days",
        ["voucher.connector"] = "Shop",

        ["url"] = "Address",
        ["reminderDays"] = "Days before expiry of reminders",
        ["origins"] = "Sites that may show points",
        ["links.shop"] = "Your site",
        ["links.terms"] = "Terms",
        ["links.privacy"] = "Privacy page",
        ["links.imprint"] = "Imprint",
        ["texts.*.point"] = "One point, in *",
        ["texts.*.points"] = "Several points, in *",
        ["texts.*.mailFooter"] = "Mail footer, in *",
        ["mails"] = "Mails that are sent",
        ["mailTexts.*.mail"] = "Mail of own text *",
        ["mailTexts.*.language"] = "Language of own text *",
        ["mailTexts.*.subject"] = "Subject of own text *",
        ["mailTexts.*.text"] = "Wording of own text *",

        ["scopes"] = "Rights",
        ["locations"] = "Works only at",
        ["mayExport"] = "May export members",
        ["dailyLimit"] = "Points a day by hand",
        ["removedAt"] = "Removed",
        ["types"] = "Only these events",
        ["contentType"] = "Sent as",
        ["hasCredentials"] = "Can call the shop",
        ["webhookUrl"] = "Webhook address",
        ["memberBy"] = "Members go by",
        ["prefix"] = "Prefix for order numbers",
        ["testOrders"] = "Test orders earn",
        ["since"] = "Fetching orders changed since",
        ["done"] = "Orders fetched",
        ["applied"] = "Applied from the log",
        ["failed"] = "Still in the log",
        ["removed"] = "Dismissed from the log",
        ["hosts"] = "Host names",
        ["asOf"] = "Balances as of",
    };

    /// <summary>The objects whose keys are languages.</summary>
    public static HashSet<string> ByLanguage { get; } = ["names", "texts"];

    /// <summary>The fields whose values come from a fixed list, and are not anyone's own text.</summary>
    public static HashSet<string> Choices { get; } =
    [
        "shortfall", "earn.rounding", "earn.on", "earn.cap.per", "expiry.kind", "weekdays", "mails", "mailTexts.*.mail",
        "scopes", "role", "platform", "memberBy", "status", "limit.per", "trigger", "existingPoints",
    ];

    public static string? Of(string path) =>
        Labels.TryGetValue(path, out var label) ? label : RuleDescriptions.Capital(Words(path));

    /// <summary>Such as "time zone" for timeZone.</summary>
    public static string Words(string name) =>
        JsonNamingPolicy.SnakeCaseLower.ConvertName(name).Replace('_', ' ').Replace('.', ' ');
}
