using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Application.Rewards;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffRead)]
internal sealed class OrderModel : ConsolePage
{
    public ExplainedOrder Explained { get; private set; } = null!;

    public IReadOnlyList<OrderEntry> Entries { get; private set; } = [];

    /// <summary>Someone whose only order is unpaid has no account yet, and so no page.</summary>
    public bool HasAccount { get; private set; }

    public async Task OnGetAsync()
    {
        var id = Reference.Parse(Query("id") ?? "") ?? throw new PageRefusedException(NoSuchPage);
        Explained = await GetAsync(new ExplainOrder(id));
        var rewards = (await GetAsync(new ListRewards(PageRequest.Longest))).Items;
        var entries = await GetAsync(new GetOrderEntries(id));
        Entries = [.. entries.Select(one => one with { Entry = StaffWording.NameReward(one.Entry, rewards) })];
        HasAccount = Explained.Order.Member is { } member && !(await SendAsync(new GetMember(member))).IsRefused;
    }
}
