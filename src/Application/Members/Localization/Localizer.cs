using System.Globalization;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Application.Members.Localization;

/// <summary>Texts, numbers, money and dates for one reader of one shop. Everything it returns is plain text.</summary>
public sealed class Localizer(
    Translations translations, string language, CultureInfo culture, PageSettings shop, ProgramRules program)
{
    public string Language => language;

    public CultureInfo Culture => culture;

    public PageSettings Shop => shop;

    public ProgramRules Program => program;

    /// <summary>The shop's actions. They are set only for a reader of its pages, and not for mail.</summary>
    public IReadOnlyList<EarningAction> Actions { get; internal set; } = [];

    /// <summary>The shop's word for one point.</summary>
    public string Point => field ??= Own(texts => texts.Point) ?? Template("Word.Point");

    public string Points => field ??= Own(texts => texts.Points) ?? Template("Word.Points");

    public string? MailFooter => Own(texts => texts.MailFooter);

    /// <summary>The shop's own pages that it has given, each with its caption.</summary>
    public IEnumerable<(string Text, string Url)> Links =>
        from link in new (string Key, string? Url)[]
        {
            ("Link.Shop", shop.Links.Shop), ("Link.Terms", shop.Links.Terms),
            ("Link.Privacy", shop.Links.Privacy), ("Link.Imprint", shop.Links.Imprint),
        }
        where link.Url is not null
        select (this[link.Key], link.Url);

    /// <summary>
    /// A text may name {shop}, {point}, {points} and its arguments from {0} on. Points, money, multipliers and dates
    /// are formatted first. A whole number stays one, for plural rules.
    /// </summary>
    public string this[string key, params ReadOnlySpan<object?> arguments]
    {
        get
        {
            Dictionary<string, object?> named = new() { ["shop"] = shop.Name, ["point"] = Point, ["points"] = Points };
            for (var index = 0; index < arguments.Length; index++)
            {
                named[$"{index}"] = arguments[index] switch
                {
                    Points points => Count(points),
                    Money money => Money(money),
                    Multiplier factor => factor.Value.ToString("0.####", culture),
                    DateTimeOffset time => Date(time),
                    var other => other,
                };
            }

            return translations.Format(language, key, named);
        }
    }

    public string Number(Points points) => points.Value.ToString("#,0;−#,0", culture);

    public string Change(Points points) => points.Value.ToString("+#,0;−#,0;0", culture);

    /// <summary>The word that follows that number of points.</summary>
    public string Unit(Points points) => this["Word.Unit", Math.Abs(points.Value)];

    public string Count(Points points) => $"{Number(points)} {Unit(points)}";

    public string Money(Money amount, string? currency = null) =>
        MoneyFormatter.Format(amount.Value, currency ?? program.Currency, culture);

    public string Date(DateTimeOffset time) => program.TimeZone.LocalTime(time).ToString(
        Array.Find(culture.DateTimeFormat.GetAllDateTimePatterns('D'), pattern => !pattern.Contains("dddd")) ?? "d",
        culture);

    /// <summary>The last day on which something is valid, with the time if it expires during a day.</summary>
    public string GoodThrough(DateTimeOffset expiry) => program.TimeZone.IsStartOfDay(expiry)
        ? Date(expiry.AddTicks(-1))
        : $"{Date(expiry)}, {program.TimeZone.LocalTime(expiry).ToString("t", culture)}";

    public string NameOf(EarningAction action) => action.Names.For(language) ?? action.Name ?? action.Id;

    /// <summary>The name that an action was given under, translated if the action still has that name.</summary>
    public string NameOfAction(string id, string name) =>
        Actions.FirstOrDefault(action => action.Id == id && action.Name == name) is { } same ? NameOf(same) : name;

    public string NameOf(Reward reward, int? quantity = null) =>
        Times(quantity, reward.Names.For(language) ?? reward.Name ?? reward.Id);

    /// <summary>Null for a reward that is for every member.</summary>
    public string? TiersOf(Reward reward) => reward.LevelsIn(program) is [_, ..] levels
        ? this["Reward.ForTiers", string.Join(", ", levels.Select(level => level.Name))]
        : null;

    /// <summary>What a voucher is good for.</summary>
    /// <param name="mostGoods">How many of its skus and categories to name. A clerk needs them all.</param>
    public string Discount(VoucherOffer offer, string? currency = null, int mostGoods = 5)
    {
        var goods = offer.Goods();
        var named = string.Join(", ", goods.Count > mostGoods ? goods.Take(mostGoods).Append("…") : goods);
        var discount = offer switch
        {
            { FreeShipping: true } => this["Voucher.FreeShipping"],
            { FreeItem: not null } => this["Voucher.FreeItem", named, goods.Count],
            { AmountOff: { } amount } => this["Voucher.AmountOff", Money(amount, currency)],
            _ => this["Voucher.PercentOff", offer.PercentOff],
        };
        if (offer.FreeItem is null && goods is not [])
        {
            discount = this["Voucher.OnGoods", discount, named];
        }

        return offer.MinimumAmount is { } least ? this["Voucher.Minimum", discount, Money(least, currency)] : discount;
    }

    /// <summary>Adds the description, and translates the name if its reward still has that name.</summary>
    public VoucherView Describe(VoucherView voucher, IEnumerable<Reward> rewards) => voucher with
    {
        Name = rewards.FirstOrDefault(reward => reward.Id == voucher.Reward && reward.Name == voucher.Name) is { } same
            ? NameOf(same, voucher.Quantity)
            : Times(voucher.Quantity, voucher.Name),
        Description = Discount(voucher.ToOffer(), voucher.Currency),
    };

    /// <summary>How long a voucher works, and what becomes of its points if it is not used.</summary>
    /// <param name="firstExpiry">When the first of the points that pay for it would expire.</param>
    public string VoucherTerms(DateTimeOffset expiry, DateTimeOffset? firstExpiry) => firstExpiry <= expiry
        ? this["Voucher.PointsExpireFirst", GoodThrough(expiry), GoodThrough(firstExpiry.Value)]
        : this["Voucher.PointsComeBack", GoodThrough(expiry)];

    /// <summary>A text as its file has it, with its placeholders.</summary>
    public string Template(string key) => translations.PatternOf(language, key);

    private string Times(int? quantity, string name) =>
        quantity > 1 ? $"{quantity.Value.ToString("#,0", culture)} × {name}" : name;

    /// <summary>The shop's own text in this language, or else in the shop's.</summary>
    private string? Own(Func<ShopTexts, string?> text) =>
        text(shop.Texts.For(language) ?? ShopTexts.None) ?? text(shop.Texts.For(shop.Language) ?? ShopTexts.None);
}
