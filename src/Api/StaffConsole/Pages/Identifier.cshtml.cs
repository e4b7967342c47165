using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

/// <summary>Confirms or removes one of a member's identifiers, and goes back to their page.</summary>
[Authorize(Policies.StaffWrite)]
internal sealed class IdentifierModel : ConsolePage
{
    private string Value => Query("value") ?? throw new PageRefusedException(NoSuchPage);

    public static string HandlerUrl(string handler, MemberId member, string value) =>
        Links.To("member/identifier", ("handler", handler), ("id", member), ("value", value));

    public async Task<IActionResult> OnPostConfirmAsync()
    {
        var member = await GetAsync(new GetMember(MemberInQuery()));
        var unchanged = new PutMember { Member = member.Id, Actor = Caller.Actor, SignUp = SignUpChoice.Postpone };
        if (ShopCustomer.IsAlias(Value))
        {
            await GetAsync(new ConfirmCustomer(member.Id, Value, Caller.Actor));
        }
        else if (Value == member.Profile?.Email)
        {
            await GetAsync(unchanged with { Email = Value });
        }
        else if (Value == member.Profile?.Phone)
        {
            await GetAsync(unchanged with { Phone = Value });
        }
        else
        {
            return RedirectWithNotice(
                "The profile has changed since, so nothing was confirmed.", Links.Member(member.Id));
        }

        return RedirectWithNotice("Confirmed.", Links.Member(member.Id));
    }

    public async Task<IActionResult> OnPostRemoveAsync()
    {
        var member = await GetAsync(new GetMember(MemberInQuery()));
        var identifier = MemberId.Parse(Value) ?? throw new PageRefusedException(NoSuchPage);
        await GetAsync(new RemoveIdentifier(member.Id, identifier, Caller.Actor));
        return RedirectWithNotice("Removed.", Links.Member(member.Id));
    }
}
