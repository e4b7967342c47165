using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffRead)]
internal sealed class MembersModel : ConsolePage
{
    public static (MemberColumn Column, string Title)[] Columns { get; } =
    [
        (MemberColumn.Name, "Name"), (MemberColumn.Tier, "Tier"), (MemberColumn.Balance, "Balance"),
        (MemberColumn.Activity, "Last activity"),
    ];

    public Page<MemberSummary> Members { get; private set; } = new([], null);

    public List<OrderView> Orders { get; } = [];

    private MemberOrder Order => EnumNames.Parse<MemberColumn>(Form["sort"]) is { } column && Form["text"].Length == 0
        ? new(column, Form["down"].Length > 0)
        : new(MemberColumn.Joined, IsDescending: true);

    public string? SortOf(MemberColumn column) =>
        Order.By != column ? null : Order.IsDescending ? "descending" : "ascending";

    /// <summary>Names sort ascending at first, and the rest descending. A second click reverses the order.</summary>
    public string SortedBy(MemberColumn column)
    {
        var isDescending = Order.By == column ? !Order.IsDescending : column != MemberColumn.Name;
        return Links.To("members", ("sort", EnumNames.Of(column)), ("down", isDescending ? "yes" : null));
    }

    public async Task<IActionResult> OnGetAsync()
    {
        if (Form["text"].Length == 0)
        {
            Members = await GetAsync(new SortMembers(Order, NewestFromCursor()));
            return Page();
        }

        var text = Form["text"];
        var found = ShowIfRefused(await SendAsync(new FindMembers(text) { ReadsEveryId = Query("ids") is not null }));
        Members = new(found.IsRefused ? [] : found.Value, null);
        await FindOrdersAsync(text);

        // An order's id also finds its member, which does not count as a second match.
        if (Orders is [var order] && Members.Items.All(one => one.Id == order.Member && one.Id.Value != text))
        {
            return Redirect(Links.Order(order.Id));
        }

        return Orders is [] && Members.Items is [var only] ? Redirect(Links.Member(only.Id)) : Page();
    }

    /// <summary>Shops print a # before an order's id, and may or may not send it.</summary>
    private async Task FindOrdersAsync(string text)
    {
        string[] spellings = [text, text.StartsWith('#') ? text[1..].TrimStart() : $"#{text}"];
        foreach (var id in spellings.Select(Reference.Parse).OfType<Reference>())
        {
            if (await SendAsync(new GetOrder(id, IsForTill: false)) is { IsRefused: false } order)
            {
                Orders.Add(order.Value);
            }
        }

        // Someone whose orders are all unpaid has no account to be found by.
        if (Orders is [] && Members.Items is [] && MemberId.Parse(text) is { } member
            && await SendAsync(new ListOrders(member, Newest(FindMembers.MaxResults), IsForTill: false))
                is { IsRefused: false } unpaid)
        {
            Orders.AddRange(unpaid.Value.Items);
        }
    }
}
