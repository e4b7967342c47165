using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Privacy;
using LoyaltyPoints.Application.Rewards;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

internal sealed class EraseModel : ConsolePage
{
    public MemberView Member { get; private set; } = null!;

    public IReadOnlyList<VoucherView> OpenVouchers { get; private set; } = [];

    public async Task OnGetAsync()
    {
        Form.Values["latest"] = IdOfFirst(await GetAsync(new GetLedger(MemberInQuery(), NewestFromCursor(1))));
        Member = await GetAsync(new GetMember(MemberInQuery()));
        OpenVouchers = await GetAsync(new ListOpenVouchers(Member.Id, IsForTill: false));
    }

    /// <summary>If the account has changed, or the id now belongs to another, it asks again.</summary>
    public async Task<IActionResult> OnPostAsync()
    {
        var latest = await SendAsync(new GetLedger(MemberInQuery(), NewestFromCursor(1)));
        if (!latest.IsRefused && Form["latest"] != IdOfFirst(latest.Value))
        {
            ShowIfRefused<Unit>(
                new Refusal(RefusalCode.InvalidRequest, "The account has changed meanwhile. Look again."));
            await OnGetAsync();
            return Page();
        }

        var erased = await SendAsync(new EraseMember(MemberInQuery(), Caller.Actor));
        return RedirectWithNotice(
            erased.IsRefused ? "The member is no longer there." : "The member is erased.", Links.To("members"));
    }

    /// <summary>A member who has only enrolled has no entry.</summary>
    private static string IdOfFirst(Page<EntryView> entries) => entries.Items is [var first, ..] ? $"{first.Id}" : "";
}
