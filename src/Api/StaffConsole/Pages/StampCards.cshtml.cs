using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Application.Rewards.Stamps;
using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffRead)]
internal sealed class StampCardsModel() : SettingsPage<StampCard>("stamp-cards")
{
    /// <summary>Those that give a voucher.</summary>
    public IReadOnlyList<Reward> Rewards { get; private set; } = [];

    public string Describe(StampCard card)
    {
        string?[] parts =
        [
            $"A stamp for each {EnumNames.Of(card.Per)}",
            RuleDescriptions.Goods(card.Skus, card.Categories) is { } goods ? $"with {goods}" : null,
            card.MinimumAmount is { } least ? $"if the purchase comes to {Format.Money(least.Value)}" : null,
        ];
        return $"{string.Join(' ', parts.OfType<string>())}. For {DisplayFormatter.Count(card.Stamps, "stamp")}: "
            + $"{Rewards.FirstOrDefault(reward => reward.Id == card.Reward)?.Name}. "
            + $"Since {Format.Date(card.CreatedAt!.Value)}.";
    }

    protected override async Task<IActionResult> ShowAsync()
    {
        var all = await GetAsync(new ListRewards(PageRequest.Longest));
        Rewards = [.. all.Items.Where(one => one.Voucher is not null)];
        return await base.ShowAsync();
    }

    protected override IRequest<Result<Page<StampCard>>> List(PageRequest request) => new ListStampCards(request);

    protected override IRequest<Result<StampCard>> Get(string id) => new GetStampCard(id);

    protected override IRequest<Result<Unit>> Delete(string id) => new DeleteStampCard(id, Caller.Actor);

    protected override async Task<Result<StampCard>> SaveAsync(string id)
    {
        var taken = (await GetAsync(List(PageRequest.Longest))).Items.Select(card => card.Id);
        id = EditedId ?? SettingIds.From(Form["name"], "card", [.. taken]);
        return await SubmitAsync((StampCard card) => new PutStampCard(card with { Id = id }, Caller.Actor));
    }
}
