using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffRead)]
internal sealed class OrderModel : ConsolePage
{
    public ExplainedOrder Explained { get; private set; } = null!;

    public IReadOnlyList<OrderEntry> Entries { get; private set; } = [];

    /// <summary>Someone whose only order is unpaid has no account yet, and so no page.</summary>
    public bool HasAccount { get; private set; }

    /// <summary>Their references, each after the name of its reward if it has one.</summary>
    public IEnumerable<string> Redemptions { get; private set; } = [];

    public async Task OnGetAsync()
    {
        var id = Reference.Parse(Query("id") ?? "") ?? throw new PageRefusedException(NoSuchPage);
        Explained = await GetAsync(new ExplainOrder(id));
        Entries = await GetAsync(new GetOrderEntries(id));
        Redemptions = await NameAsync(Explained.Order.Redemptions);
        HasAccount = Explained.Order.Member is { } member && !(await SendAsync(new GetMember(member))).IsRefused;
    }

    private async Task<IEnumerable<string>> NameAsync(IReadOnlyList<Reference> redemptions)
    {
        var rewards = (await GetAsync(new ListRewards(PageRequest.Longest))).Items;
        var states = await GetAsync(
            new GetOperationStates([.. redemptions.Select(one => new OperationKey(EntryType.Redeem, one))]));
        return
            from reference in redemptions
            let id = states.FirstOrDefault(state => state.Key.Reference == reference)?.Reward
            let name = rewards.FirstOrDefault(reward => reward.Id == id)?.Name
            select name is null ? reference.Value : $"{name} ({reference})";
    }
}
