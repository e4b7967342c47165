using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

// Giving the points of an action.
internal sealed partial class TillModel
{
    public List<EarningAction> Actions => [.. Texts.Actions.Where(action => action.SuitsTill())];

    /// <summary>The reference differs from the screen's, which a sale may have, so that an undo names one.</summary>
    public async Task<IActionResult> OnPostGiveAsync()
    {
        var member = await GetAsync(new GetMember(MemberInQuery()));
        var action = Form["action"];
        var name = Actions.Where(one => one.Id == action).Select(Texts.NameOf).FirstOrDefault(action);
        Reference? reference = ScreenReference is { } screen ? Reference.Restore($"{screen}-action") : null;
        return await RecordAsync(
            member, () => SendOperationAsync("action", member, new { action }, reference),
            receipt => Texts["Till.ActionGiven", NameOf(member), receipt.Entry.Points, name]);
    }

    private EarningAction? ConsentAction() =>
        Texts.Actions.FirstOrDefault(action => action.Trigger == ActionTrigger.Marketing);

    /// <summary>Says so if the member's points have risen by just what a consent pays.</summary>
    private string? DescribeConsent(MemberView member, Points before) =>
        ConsentAction() is { } action && member.Profile?.Marketing is true
        && member.Balance.Total() - before == action.Points
            ? Texts["Till.ActionGiven", NameOf(member), action.Points, Texts.NameOf(action)]
            : null;
}
