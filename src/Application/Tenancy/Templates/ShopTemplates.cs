using LoyaltyPoints.Application.Members.Localization;

namespace LoyaltyPoints.Application.Tenancy.Templates;

public enum ShopTemplate
{
    StampCard,
    MoneyOff,
    VipTiers,
}

/// <summary>The settings that a template starts a shop with.</summary>
internal sealed record TemplateSettings(ProgramRules Program, IReadOnlyList<Reward> Rewards, StampCard? Card = null);

/// <summary>The templates. Their amounts are in units: the power of ten of the currency nearest a US dollar.</summary>
/// <param name="texts">In the shop's language, for a program that has only its currency, zone and country.</param>
internal sealed class ShopTemplates(Localizer texts)
{
    private readonly int unit = CurrencyScale.UnitsPerDollar(texts.Program.Currency);

    public TemplateSettings this[ShopTemplate template] => template switch
    {
        ShopTemplate.StampCard => new(Earning(pointValue: 0.02m), [FreeCoffee, MoneyOff(5, points: 250)], CoffeeCard),
        ShopTemplate.MoneyOff => new(Earning(pointValue: 0.05m), Vouchers),
        _ => new(Earning(pointValue: 0.05m) with { Tiers = VipTiers }, Vouchers),
    };

    private Reward[] Vouchers => [MoneyOff(5, points: 100), MoneyOff(10, points: 200), MoneyOff(25, points: 500)];

    /// <summary>With no stock, points cannot buy it, and only a full card gives it.</summary>
    private Reward FreeCoffee => new()
    {
        Id = "free-coffee",
        Name = texts["Template.FreeCoffee"],
        Points = new(200),
        Stock = 0,
        Voucher = new() { FreeItem = new() { Skus = [texts["Template.Coffee"]] } },
    };

    /// <summary>It counts purchases, so it works before the shop has told its products apart.</summary>
    private StampCard CoffeeCard => new()
    {
        Id = "coffee",
        Name = texts["Template.CoffeeCard"],
        Stamps = 9,
        Per = StampUnit.Purchase,
        Reward = FreeCoffee.Id,
    };

    private TierRule VipTiers => new()
    {
        Basis = TierBasis.Spend,
        WindowMonths = 12,
        GraceMonths = 3,
        Levels =
        [
            Tier(texts["Template.Silver"], spend: 250, multiplier: 1.25m),
            Tier(texts["Template.Gold"], spend: 750, multiplier: 1.5m),
            Tier(texts["Template.Platinum"], spend: 2000, multiplier: 2m),
        ],
    };

    private ProgramRules Earning(decimal pointValue) =>
        texts.Program with { Earn = new() { Per = new(unit) }, PointValue = new(pointValue * unit) };

    private Reward MoneyOff(int amount, int points)
    {
        var off = new Money(amount * unit);
        return new()
        {
            Id = $"{off}-off",
            Name = texts["Voucher.AmountOff", off],
            Points = new(points),
            Voucher = new() { AmountOff = off },
        };
    }

    private TierLevel Tier(string name, int spend, decimal multiplier) =>
        new() { Name = name, Threshold = new(spend * unit), Multiplier = new(multiplier) };
}
