using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffRead)]
internal sealed class PromotionsModel() : SettingsPage<Promotion>("promotions")
{
    public string Describe(Promotion offer)
    {
        string?[] parts =
        [
            offer.Multiplier is { } factor ? $"{factor} times the points" : null,
            offer.Bonus is { } bonus ? $"{RuleDescriptions.Count(bonus.Value, "point")} extra" : null,
            RuleDescriptions.Goods(offer.Skus, offer.Categories) is { } goods ? $"for {goods}" : null,
            offer.FirstPurchase is true ? "on a member's first purchase" : null,
            offer.PerMemberLimit is { } limit
                ? $"for at most {RuleDescriptions.Count(limit, "purchase")} per member"
                : null,
            offer.MinimumAmount is { } least ? $"from {Format.Money(least.Value)}" : null,
            offer.Tags is { Count: > 0 } tags ? $"tagged {string.Join(" or ", tags)}" : null,
            offer.Weekdays is { Count: > 0 } days ? $"on {string.Join(" or ", days)}" : null,
            offer.Hours is { } hours ? $"{hours.From:HH\\:mm} to {hours.Until:HH\\:mm}" : null,
            offer.From is { } from ? $"starting {Format.Time(from)}" : null,
            offer.Until is { } until ? $"ending {Format.Time(until)}" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    protected override IRequest<Result<Page<Promotion>>> List(PageRequest request) => new ListPromotions(request);

    protected override IRequest<Result<Promotion>> Get(string id) => new GetPromotion(id);

    protected override IRequest<Result<Unit>> Delete(string id) => new DeletePromotion(id, Caller.Actor);

    protected override Task<Result<Promotion>> SaveAsync(string id) =>
        SubmitAsync((Promotion offer) => new PutPromotion(offer with { Id = id }, Caller.Actor));
}
