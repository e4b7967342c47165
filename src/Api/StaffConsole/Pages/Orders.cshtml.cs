using LoyaltyPoints.Application.Orders;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffRead)]
internal sealed class OrdersModel : ConsolePage
{
    public MemberId Member => MemberInQuery();

    public Page<OrderView> Orders { get; private set; } = null!;

    public async Task OnGetAsync() =>
        Orders = await GetAsync(new ListOrders(Member, NewestFromCursor(), IsForTill: false));
}
