using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffRead)]
internal sealed class ClashesModel : ConsolePage
{
    public IReadOnlyList<IdentifierConflict> Clashes { get; private set; } = [];

    public async Task OnGetAsync() => Clashes = await GetAsync(new ListIdentifierConflicts());
}
