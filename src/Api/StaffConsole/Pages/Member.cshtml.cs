using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Keys;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Needs(Scope.Read, Scope.Admin)]
internal sealed class MemberModel : ConsolePage
{
    public MemberView Member { get; private set; } = null!;

    public Page<EntryView> Entries { get; private set; } = null!;

    public async Task OnGetAsync()
    {
        Entries = await GetAsync(new GetLedger(MemberInQuery(), Newest()));
        Member = await GetAsync(new GetMember(MemberInQuery()));
    }
}
