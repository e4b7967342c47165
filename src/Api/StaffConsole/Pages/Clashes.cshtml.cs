using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Keys;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Needs(Scope.Read, Scope.Admin)]
internal sealed class ClashesModel : ConsolePage
{
    public IReadOnlyList<Clash> Clashes { get; private set; } = [];

    public async Task OnGetAsync() => Clashes = await GetAsync(new ListClashes());
}
