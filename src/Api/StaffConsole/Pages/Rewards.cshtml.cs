using LoyaltyPoints.Application.Connectors;
using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffRead)]
internal sealed class RewardsModel() : SettingsPage<Reward>("rewards")
{
    private IReadOnlyList<string> inOldCurrency = [];

    public IEnumerable<(string Value, string Text)> Shops { get; private set; } = [];

    /// <summary>The connectors that can create voucher codes in their shops.</summary>
    public IReadOnlyList<string> Connected { get; private set; } = [];

    /// <summary>Those of the connected shops.</summary>
    public IReadOnlyList<string> Platforms { get; private set; } = [];

    /// <summary>With any that the program no longer has, so that saving never opens a reward to all unasked.</summary>
    public IReadOnlyList<string> TierNames =>
        [.. Rules.Tiers.Levels.Select(level => level.Name).Union(Form.LinesOf("tiers"))];

    public string? EditedName => Settings.Items.FirstOrDefault(reward => reward.Id == EditedId)?.Name ?? EditedId;

    public bool IsInOldCurrency(Reward reward) => inOldCurrency.Contains(reward.Id);

    protected override async Task<IActionResult> ShowAsync()
    {
        inOldCurrency = await GetAsync(new ListRewardsInOldCurrency());
        var connectors = (await GetAsync(new ListConnectors(PageRequest.Longest))).Items;
        Connected = [.. connectors.Where(each => each.HasCredentials).Select(each => each.Id)];
        Platforms = [.. connectors.Where(each => each.HasCredentials).Select(each => each.Platform)];
        Shops = Connected.Prepend("")
            .Union([Form["voucher.connector"]]).Select(id => (id, id is "" ? "None: for tills only" : id));
        return await base.ShowAsync();
    }

    protected override IRequest<Result<Page<Reward>>> List(PageRequest request) => new ListRewards(request);

    protected override IRequest<Result<Reward>> Get(string id) => new GetReward(id);

    protected override IRequest<Result<Unit>> Delete(string id) => new DeleteReward(id, Caller.Actor);

    protected override Task<Result<Reward>> SaveAsync(string id) =>
        SubmitAsync((Reward reward) => new PutReward(reward with { Id = id }, Caller.Actor));
}
