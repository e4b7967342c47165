using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Authorize(Policies.StaffRead)]
internal sealed class ProgramModel : ConsolePage
{
    public IReadOnlyList<ProgramRules> Versions { get; private set; } = [];

    public ProgramRules Version { get; private set; } = null!;

    public string Example { get; private set; } = "";

    public QuoteView? Cart { get; private set; }

    public async Task OnGetAsync()
    {
        Versions = (await GetAsync(new ListProgramVersions(PageRequest.Longest))).Items;
        Version = Versions.FirstOrDefault(version => $"{version.Version}" == Query("version")) ?? Rules;
        Example = await GetAsync(new PreviewEarning(Version));
        Cart = await SendAsync(new PreviewCartEarning(Version)) is { IsRefused: false } cart ? cart.Value : null;
    }
}
