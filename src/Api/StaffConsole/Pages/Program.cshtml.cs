using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Keys;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Needs(Scope.Read, Scope.Admin)]
internal sealed class ProgramModel : ConsolePage
{
    public IReadOnlyList<ProgramRules> Versions { get; private set; } = [];

    public ProgramRules Version { get; private set; } = null!;

    public string Example { get; private set; } = "";

    public QuoteView? Cart { get; private set; }

    public async Task OnGetAsync()
    {
        Versions =
            (await GetAsync(new ListProgramVersions(PageRequest.Longest))).Items;
        Version = Versions.FirstOrDefault(version => $"{version.Version}" == Query("version")) ?? Rules;
        Example = await GetAsync(new WorkExample(Version));
        Cart = await SendAsync(new WorkExampleCart(Version)) is { IsRefused: false } cart ? cart.Value : null;
    }
}
