using System.Text.Json;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

// Recording a sale or a redemption, and telling the clerk all that it did.
internal sealed partial class TillModel
{
    private static string Join(IEnumerable<string?> sentences) => string.Join(' ', sentences.OfType<string>());

    private Task<IActionResult> RecordAsync(
        string operation, MemberView member, object body, Func<Receipt, string> describe) =>
        RecordAsync(member, () => SendOperationAsync(operation, member, body, ScreenReference), describe);

    private async Task<IActionResult> RecordAsync(
        MemberView member, Func<Task<Result<Receipt>>> send, Func<Receipt, string> describe)
    {
        var cards = await CardsOfAsync(member);
        var done = await send();
        if (done.IsRefused)
        {
            return done.Refusal.Code == RefusalCode.ReferenceConflict
                ? RedirectWithAlert(Texts["Till.ScreenUsed"], ScreenUrl(member.Id))
                : await RefuseAsync(done.Refusal);
        }

        var receipt = done.Value;
        var state = await StateOfAsync(new(receipt.Entry.Type, receipt.Entry.Reference!.Value));
        Remember(state.Key);
        if (state.Status == OperationStatus.Undone)
        {
            return RedirectWithAlert(Texts["Till.ScreenUndone"], ScreenUrl(member.Id));
        }

        var forCard = cards is [] ? null : await FindCardVoucherAsync(member);
        var code = state.Status == OperationStatus.Stands ? (receipt.Voucher ?? forCard)?.Code?.Value : null;
        string?[] sentences =
        [
            receipt.IsRepeat ? Texts["Till.AlreadyRecorded", describe(receipt)] : describe(receipt),
            state.Bonus.IsPositive ? Texts["Till.IncludesBonus", state.Bonus] : null,
            .. state.ReferralBonuses.Select(Describe),
            await DescribeTierChangeAsync(member),
            .. await DescribeStampsAsync(member, cards),
            forCard is null ? null : Texts["Till.CardFull", forCard.Name],
            code is null ? null : Texts["Till.CodeIs"],
        ];

        // A sale ends a visit. A redemption or an action usually comes before its sale.
        var isServed = state is { Key.Type: EntryType.Earn, Action: null };
        return RedirectWithNotice(Join(sentences), ScreenUrl(member.Id, isServed: isServed), code);
    }

    /// <summary>OperationReader enforces a till key's limits, as it does for every entry point.</summary>
    private async Task<Result<Receipt>> SendOperationAsync(
        string operation, MemberView member, object body, Reference? reference)
    {
        var command = operations.Read(
            operation, member.Id, JsonSerializer.SerializeToUtf8Bytes(body), Caller.Actor, reference);
        return command.Refusal ?? await SendAsync(command.Value);
    }

    private string Describe(ReferralBonus bonus) =>
        Texts[bonus.IsTakenBack ? "Till.ReferralTakenBack" : "Till.ReferralPaid", bonus.Member.Name, bonus.Points];

    private async Task<string?> DescribeTierChangeAsync(MemberView before)
    {
        var after = await SendAsync(new GetMember(before.Id));
        return after.IsRefused || after.Value.Tier == before.Tier ? null
            : after.Value.Tier is { } tier ? Texts["Till.TierNow", NameOf(before), tier]
            : Texts["Till.TierLost", NameOf(before), before.Tier];
    }
}
