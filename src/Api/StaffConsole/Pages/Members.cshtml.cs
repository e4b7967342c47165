using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Keys;
using Microsoft.AspNetCore.Mvc;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

[Needs(Scope.Read, Scope.Admin)]
internal sealed class MembersModel : ConsolePage
{
    public Page<MemberSummary> Members { get; private set; } = new([], null);

    public async Task<IActionResult> OnGetAsync()
    {
        if (Form["text"].Length == 0)
        {
            Members = await GetAsync(new ListMembers(Newest()));
            return Page();
        }

        var found = Shown(await SendAsync(new FindMembers(Form["text"])));
        Members = found.IsRefused ? Members : new(found.Value, null);
        return Members.Items is [var only] ? Redirect(Links.Member(only.Id)) : Page();
    }
}
