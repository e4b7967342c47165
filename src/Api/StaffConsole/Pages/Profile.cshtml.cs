using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

/// <summary>Changes a member. Only what was edited is sent, so nothing that changed meanwhile is undone.</summary>
[Authorize(Policies.StaffWrite)]
internal sealed class ProfileModel(RequestReader reader) : ConsolePage
{
    public MemberView Member { get; private set; } = null!;

    public async Task OnGetAsync()
    {
        Member = await GetAsync(new GetMember(MemberInQuery()));
        var shown = Member.Profile is not { } profile ? new PutMember() : new PutMember
        {
            Name = profile.Name,
            Email = profile.Email,
            Phone = profile.Phone,
            Cards = profile.Cards,
            Birthday = profile.Birthday,
            Language = profile.Language,
            Marketing = profile.Marketing,
            ReferredBy = profile.ReferredBy,
            Tier = profile.Tier,
        };
        Form = FormOf(shown);
    }

    public async Task<IActionResult> OnPostAsync()
    {
        if (Form["tier.name"].Length == 0)
        {
            Form.Values.Remove("tier.until");
        }

        Member = await GetAsync(new GetMember(MemberInQuery()));
        var changes = FormJson.WriteChanges(Form, typeof(PutMember), Rules.TimeZone);
        var command = PutMember.Read(reader, Member.Id, changes, Caller.Actor);
        return ShowIfRefused(command.Refusal ?? await SendAsync(command.Value)).IsRefused
            ? Page()
            : RedirectWithNotice("Saved.", Links.Member(Member.Id));
    }

    public Task<IActionResult> OnPostBlockAsync() => SetBlockedAsync(true);

    public Task<IActionResult> OnPostUnblockAsync() => SetBlockedAsync(false);

    private async Task<IActionResult> SetBlockedAsync(bool isBlocked)
    {
        var id = (await GetAsync(new GetMember(MemberInQuery()))).Id;
        await GetAsync(new PutMember { Member = id, Actor = Caller.Actor, Blocked = isBlocked });
        return RedirectWithNotice(isBlocked ? "Blocked." : "Unblocked.", Links.Member(id));
    }
}
