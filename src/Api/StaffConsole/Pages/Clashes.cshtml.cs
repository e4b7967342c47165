using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Needs(KeyScope.Read, KeyScope.Admin)]
internal sealed class ClashesModel : ConsolePage
{
    public IReadOnlyList<IdentifierConflict> Clashes { get; private set; } = [];

    public async Task OnGetAsync() => Clashes = await GetAsync(new ListIdentifierConflicts());
}
