using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Needs(KeyScope.Read, KeyScope.Admin)]
internal sealed class OrdersModel : ConsolePage
{
    public MemberId Member => MemberInQuery();

    public Page<OrderView> Orders { get; private set; } = null!;

    public async Task OnGetAsync() => Orders = await GetAsync(new ListOrders(Member, Newest(), IsForTill: false));
}
