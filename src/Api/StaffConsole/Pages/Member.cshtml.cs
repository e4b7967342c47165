using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Application.Rewards.Stamps;
using LoyaltyPoints.Domain.Identity;
using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffRead)]
internal sealed class MemberModel : ConsolePage
{
    public MemberView Member { get; private set; } = null!;

    public Page<EntryView> Entries { get; private set; } = null!;

    public Page<OrderView> Orders { get; private set; } = null!;

    public Page<VoucherView> Vouchers { get; private set; } = null!;

    public IReadOnlyList<StampCardView> StampCards { get; private set; } = [];

    public IReadOnlyList<StampEntryView> Stamps { get; private set; } = [];

    public bool HasActions { get; private set; }

    /// <summary>The order that each entry belongs to, if any, by the entry's id.</summary>
    public Dictionary<Guid, Reference?> OrderOf { get; } = [];

    public async Task OnGetAsync()
    {
        Entries = await GetAsync(new GetLedger(MemberInQuery(), NewestFromCursor()));
        var rewards = (await GetAsync(new ListRewards(PageRequest.Longest))).Items;
        Entries = Entries with { Items = [.. Entries.Items.Select(entry => StaffWording.NameReward(entry, rewards))] };
        Member = await GetAsync(new GetMember(MemberInQuery()));
        HasActions = (await GetAsync(new ListActions(Newest(1)))).Items.Count > 0;
        Orders = await GetAsync(new ListOrders(Member.Id, Newest(5), IsForTill: false));
        // A code is as good as money, and an accountant spends none.
        var hidesCodes = Caller.Person is not null && !Caller.May(KeyScope.Write);
        Vouchers = await GetAsync(new ListVouchers(Member.Id, Newest(5), IsForTill: hidesCodes));
        StampCards = (await GetAsync(new ListMemberStampCards(Member.Id, PageRequest.Longest))).Items;
        Stamps = StampCards is [] ? [] : (await GetAsync(new ListMemberStamps(Member.Id, Newest(5)))).Items;
        foreach (var entry in Entries.Items)
        {
            OrderOf[entry.Id] = entry.Explanation.Order?.Id ?? await FindOrderAsync(entry);
        }
    }

    /// <summary>Replaces a generated id of the other member. After a merge, that id leads to this member.</summary>
    public async Task<string> SummaryAsync(EntryView entry) =>
        entry.OtherMember is not { } other || MemberNames.OwnId(other) is not null
            ? entry.Summary
            : entry.Summary.Replace(
                other.Value, entry.Type == EntryType.Merge ? "another member" : await MemberNameAsync(other));

    /// <summary>A purchase that an order took over, or a redemption that it moved, has only the order's id.</summary>
    private async Task<Reference?> FindOrderAsync(EntryView entry)
    {
        var named = entry.Type switch
        {
            _ when entry.Explanation.Action is not null => null,
            EntryType.Earn or EntryType.Reverse => entry.Reference,
            EntryType.Redeem when entry.Explanation.Follows is not null => entry.Reference,
            EntryType.Refund => entry.Explanation.Follows,
            _ => null,
        };
        return named is { } id && !(await SendAsync(new GetOrder(id, IsForTill: false))).IsRefused ? named : null;
    }
}
