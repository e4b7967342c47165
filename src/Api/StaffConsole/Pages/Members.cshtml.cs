using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Keys;
using Microsoft.AspNetCore.Mvc;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Needs(Scope.Read, Scope.Admin)]
internal sealed class MembersModel : ConsolePage
{
    public Page<MemberSummary> Members { get; private set; } = new([], null);

    public List<OrderView> Orders { get; } = [];

    public async Task<IActionResult> OnGetAsync()
    {
        if (Form["text"].Length == 0)
        {
            Members = await GetAsync(new ListMembers(Newest()));
            return Page();
        }

        var text = Form["text"];
        var found = Shown(await SendAsync(new FindMembers(text)));
        Members = found.IsRefused ? Members : new(found.Value, null);
        await FindOrdersAsync(text);

        // An order's id finds its member too, who is no second match.
        return Orders is [var order] && Members.Items.All(one => one.Id == order.Member && one.Id.Value != text)
            ? Redirect(Links.Order(order.Id))
            : Orders is [] && Members.Items is [var only] ? Redirect(Links.Member(only.Id)) : Page();
    }

    /// <summary>Shops print a # before an order's id, and may or may not send it.</summary>
    private async Task FindOrdersAsync(string text)
    {
        string[] spellings = [text, text.StartsWith('#') ? text[1..].TrimStart() : $"#{text}"];
        foreach (var id in spellings.Select(Reference.Parse).OfType<Reference>())
        {
            if (await SendAsync(new GetOrder(id)) is { IsRefused: false } order)
            {
                Orders.Add(order.Value);
            }
        }

        // Someone whose orders are all unpaid has no account to be found by.
        if (Orders is [] && Members.Items is [] && MemberId.Parse(text) is { } member
            && await SendAsync(new ListOrders(member, Latest(FindMembers.MaxResults))) is { IsRefused: false } unpaid)
        {
            Orders.AddRange(unpaid.Value.Items);
        }
    }
}
