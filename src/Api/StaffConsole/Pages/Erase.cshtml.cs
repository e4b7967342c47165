using LoyaltyPoints.Application.Members;
using Microsoft.AspNetCore.Mvc;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

internal sealed class EraseModel : ConsolePage
{
    public MemberView Member { get; private set; } = null!;

    public async Task OnGetAsync() => Member = await GetAsync(new GetMember(MemberInQuery()));

    public async Task<IActionResult> OnPostAsync()
    {
        var erased = await SendAsync(new EraseMember(MemberInQuery(), Caller.Actor));
        return Done(erased.IsRefused ? "The member is no longer there." : "The member is erased.", Links.To("members"));
    }
}
