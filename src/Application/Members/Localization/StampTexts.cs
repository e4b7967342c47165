using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Members.Localization;

/// <summary>Explains stamp cards to shoppers.</summary>
public static class StampTexts
{
    public static string NameOf(this Localizer texts, StampCard card) =>
        card.Names.For(texts.Language) ?? card.Name ?? card.Id;

    /// <summary>The card's rules.</summary>
    public static string Describe(this Localizer texts, StampCard card, IEnumerable<Reward> rewards)
    {
        var reward = rewards.FirstOrDefault(one => one.Id == card.Reward);
        return Join(
            texts[card.Per == StampUnit.Item ? "Stamp.PerItem" : "Stamp.PerPurchase"],
            card.CountsEveryItem() ? null : texts["Stamp.CertainGoods"],
            card.MinimumAmount > Money.Zero ? texts["Stamp.Minimum", card.MinimumAmount] : null,
            reward is null ? null : texts["Stamp.Reward", card.Stamps, texts.NameOf(reward)]);
    }

    /// <summary>Translates the name, and adds the sentences.</summary>
    public static StampCardView Describe(
        this Localizer texts, StampCardView own, StampCard card, IEnumerable<Reward> rewards) => own with
        {
            Name = texts.NameOf(card),
            Description = texts.Describe(card, rewards),
            Progress = Join(
                texts["Stamp.Progress", own.Stamps, own.Size],
                own.Owed > 0 ? texts["Stamp.Owed", own.Owed] : null,
                own.Due > 0 ? texts["Stamp.Due", own.Due] : null),
        };

    private static string Join(params string?[] sentences) => string.Join(' ', sentences.OfType<string>());
}
