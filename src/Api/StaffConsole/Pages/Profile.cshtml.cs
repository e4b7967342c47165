using System.Text;
using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

/// <summary>
/// Enrols a member, or changes one. Only what was edited is sent, so nothing that changed meanwhile is undone.
/// </summary>
[Authorize(Policies.StaffWrite)]
internal sealed class ProfileModel(RequestReader reader) : ConsolePage
{
    /// <summary>Null for a new member.</summary>
    public MemberView? Member { get; private set; }

    /// <summary>The sign-up bonus that saving would pay, while the page asks whether it should.</summary>
    public Points? BonusToPay { get; private set; }

    private SignUpChoice SignUp => Form["bonus"] switch
    {
        "pay" => SignUpChoice.Pay,
        "leave-out" => SignUpChoice.LeaveOutBonus,
        _ => SignUpChoice.Ask,
    };

    public async Task OnGetAsync()
    {
        await LoadMemberAsync();
        var shown = Member?.Profile is not { } profile ? new PutMember() : new PutMember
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
        Form.Values["salt"] = $"{Guid.NewGuid():N}";
    }

    public async Task<IActionResult> OnPostAsync()
    {
        if (Form["tier.name"].Length == 0)
        {
            Form.Values.Remove("tier.until");
        }

        await LoadMemberAsync();
        if (Member is null && $"{Form["name"]}{Form["email"]}{Form["phone"]}{Form["cards"]}".Length == 0)
        {
            ShowIfRefused<Unit>(Refusal.Invalid("name", "is needed, or else an email, a phone or a card"));
            return Page();
        }

        var changes = FormJson.WriteChanges(Form, typeof(PutMember), Rules.TimeZone);
        var command = PutMember.Read(reader, Member?.Id ?? NewId(changes), changes, Caller.Actor);
        var saved = command.Refusal ?? await SendAsync(command.Value with { SignUp = SignUp });
        if (saved.Refusal == PutMember.WouldPayBonus)
        {
            BonusToPay = Rules.Bonuses?.Signup;
            return Page();
        }

        var notice = SignUp == SignUpChoice.LeaveOutBonus ? "Saved, without the sign-up bonus." : "Saved.";
        return ShowIfRefused(saved).IsRefused ? Page() : RedirectWithNotice(notice, Links.Member(saved.Value.Id));
    }

    public Task<IActionResult> OnPostBlockAsync() => SetBlockedAsync(true);

    public Task<IActionResult> OnPostUnblockAsync() => SetBlockedAsync(false);

    private async Task LoadMemberAsync() =>
        Member = Query("id") is null ? null : await GetAsync(new GetMember(MemberInQuery()));

    /// <summary>The same form sent twice enrols once. Sent again with another person in it, it enrols them.</summary>
    private MemberId NewId(byte[] profile) => MemberId.Restore(
        $"m-{Convert.ToHexStringLower(Digest.Of([.. Encoding.UTF8.GetBytes(Form["salt"]), .. profile]), 0, 8)}");

    private async Task<IActionResult> SetBlockedAsync(bool isBlocked)
    {
        var id = (await GetAsync(new GetMember(MemberInQuery()))).Id;
        await GetAsync(new PutMember { Member = id, Actor = Caller.Actor, Blocked = isBlocked });
        return RedirectWithNotice(isBlocked ? "Blocked." : "Unblocked.", Links.Member(id));
    }
}
