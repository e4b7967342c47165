using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

/// <summary>Makes a sign-in link for a member whom staff have in front of them.</summary>
[Authorize(Policies.StaffWrite)]
internal sealed class MemberLinkModel : ConsolePage
{
    public MemberView Member { get; private set; } = null!;

    public MemberLink? Link { get; private set; }

    public async Task OnGetAsync() => Member = await GetAsync(new GetMember(MemberInQuery()));

    public async Task OnPostAsync()
    {
        await OnGetAsync();
        Link = await GetAsync(new CreateLink(Member.Id, HttpContext.Client().Origin, Caller.Actor));
    }
}
