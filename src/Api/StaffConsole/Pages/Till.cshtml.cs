using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using LoyaltyPoints.Api.Auth;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Domain.Rewards;
using MediatR;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

/// <summary>
/// The counter. A screen's reference is in its address, as <c>once</c>, so its forms act once however often they are
/// sent, even after a reload or the back button. Each success leads on to an address with a new one.
/// </summary>
[Authorize(Policies.StaffTill)]
internal sealed class TillModel(OperationReader operations, RequestReader requests) : ConsolePage
{
    private const int OnceLength = 16;
    private const string LastKey = "till";

    public MemberView? Member { get; private set; }

    public IReadOnlyList<Reward> Rewards { get; private set; } = [];

    public IReadOnlyList<VoucherView> Vouchers { get; private set; } = [];

    /// <summary>The voucher that is being checked.</summary>
    public VoucherView? Voucher { get; private set; }

    public bool OffersEnrolment { get; private set; }

    /// <summary>What was typed, if it is offered as a phone but cannot be read as one.</summary>
    public string? MayBeCard { get; private set; }

    /// <summary>The browser keeps it, in the notice's cookie, since a till may not read the ledger.</summary>
    public Undoable? Last =>
        TempData.Peek(LastKey) is string json ? JsonSerializer.Deserialize<Undoable>(json) : null;

    private Reference? Once => Query("once") is { Length: OnceLength } once && once.All(char.IsAsciiHexDigit)
        ? Reference.Parse($"till-{once}")
        : null;

    /// <summary>Where a form of this screen goes.</summary>
    public string Action(string handler) => Links.To(
        "till",
        ("handler", handler),
        ("id", Member?.Id),
        ("code", Voucher?.Code),
        ("once", Once is null ? NewOnce() : Query("once")));

    /// <param name="isServed">Whether the next keystroke is more likely the next customer's than an amount.</param>
    public static string Screen(object? member = null, object? code = null, bool isServed = false) =>
        Links.To(
            "till", ("id", member), ("code", code), ("served", isServed ? "yes" : null), ("once", NewOnce()));

    public async Task<IActionResult> OnGetAsync()
    {
        if (Form["find"] is not { Length: > 0 } text)
        {
            return Once is null && (Query("id") ?? Query("code")) is not null
                ? Redirect(Screen(Query("id"), Query("code")))
                : await ShowAsync();
        }

        if (await FindAsync(text) is { } screen)
        {
            return Redirect(screen);
        }

        Form.Refusal = VoucherCode.Parse(text) is not null ? Domain.Rewards.Voucher.NotFound : null;
        OffersEnrolment = Form.Refusal is null;
        var field = Query("as") == "card" ? "cards" : TillInput.FieldFor(text, Rules.Region);
        (Form.Values[field], Form.Values["salt"]) = (text, NewOnce());
        MayBeCard = field == "phone" && PhoneNumberParser.MayBeMistyped(text, Rules.Region) ? text : null;
        return await ShowAsync();
    }

    /// <summary>
    /// The same form makes the same id, so it enrols once, and another person never takes their place. The salt is
    /// not kept, so the id tells nothing of them.
    /// </summary>
    public async Task<IActionResult> OnPostEnrolAsync()
    {
        var body = Body<PutMember>();
        var id = Convert.ToHexStringLower(Digest.Of([.. Encoding.UTF8.GetBytes(Form["salt"]), .. body]), 0, 8);
        var command = $"{Form["phone"]}{Form["email"]}{Form["cards"]}".Length == 0
            ? Refusal.Invalid("phone", "or an email or a card is needed, to find them again")
            : PutMember.Read(requests, MemberId.Restore($"m-{id}"), body, Caller.Actor);
        var enrolled = Shown(command.Refusal ?? await SendAsync(command.Value));
        OffersEnrolment = true;
        return enrolled.IsRefused
            ? await ShowAsync()
            : Done($"Enrolled {Called(enrolled.Value)}.", Screen(enrolled.Value.Id));
    }

    public async Task<IActionResult> OnPostEarnAsync()
    {
        // An earn would open an account for an id that leads nowhere, as after an erasure.
        var (member, amount) = (await GetAsync(new GetMember(MemberInQuery())), Form["amount"]);
        var isCard = TillInput.LooksLikeACard(amount, member);
        if ((isCard || Money.Parse(amount) is null) && await FindAsync(amount, member.Id) is { } screen)
        {
            return Done("That was read as a card or a code, and not as an amount.", screen);
        }

        if (isCard || amount.Length == 0)
        {
            var problem = isCard ? "looks like a card's number. If it is the amount, add .00" : "is required";
            return await RefuseAsync(Refusal.Invalid("amount", problem));
        }

        return await ServeAsync("earn", member, new { amount }, receipt =>
            $"earned {RuleDescriptions.Count(receipt.Entry.Points.Value, "point")} on {amount} {Rules.Currency}");
    }

    public async Task<IActionResult> OnPostRedeemAsync()
    {
        var member = await GetAsync(new GetMember(MemberInQuery()));
        var reward = await GetAsync(new GetReward(Form["reward"]));
        return await ServeAsync("redeem", member, new { reward = reward.Id }, receipt =>
            $"spent {RuleDescriptions.Count(-receipt.Entry.Points.Value, "point")} on {reward.Name ?? reward.Id}");
    }

    public async Task<IActionResult> OnPostUseAsync()
    {
        var used = await SendAsync(
            new UseVoucher { Code = Query("code") ?? "", Reference = Once, Actor = Caller.Actor });
        return used.IsRefused
            ? await RefuseAsync(used.Refusal)
            : Done($"The voucher is used. Give {Offer(used.Value)}.", Screen(Query("id")));
    }

    /// <summary>Its reference follows from that of the mistake, so it acts once.</summary>
    public async Task<IActionResult> OnPostUndoAsync()
    {
        var (mistake, reference) = (Form["mistake"], Reference.Parse($"undo-{Form["mistake"]}"));
        var member = await GetAsync(new GetMember(MemberInQuery()));
        var undone = Form["operation"] == "earn"
            ? await OperateAsync("refund", member, new { purchase = mistake }, reference)
            : await OperateAsync("reverse", member, new { redemption = mistake }, reference);
        if (undone.IsRefused)
        {
            return await RefuseAsync(undone.Refusal);
        }

        TempData.Remove(LastKey);
        var change = $"{RuleDescriptions.Change(undone.Value.Entry.Points.Value)} for {Called(member)}";
        return Done($"{(undone.Value.IsRepeat ? "Already undone" : "Undone")}: {change}.", Screen(member.Id));
    }

    public static string Called(MemberView member) => member.Profile?.Name ?? member.Id.Value;

    public static string Offer(VoucherView voucher) =>
        DisplayFormatter.Discount(voucher.AmountOff, voucher.PercentOff, voucher.MinimumAmount, voucher.Currency);

    private static string NewOnce() => RandomNumberGenerator.GetHexString(OnceLength, lowercase: true);

    /// <summary>The screen of the member or the voucher that a text names.</summary>
    /// <param name="served">The member who stays on a voucher's screen.</param>
    private async Task<string?> FindAsync(string text, MemberId? served = null) =>
        await SendAsync(new GetVoucher(text)) is { IsRefused: false } voucher ? Screen(served, voucher.Value.Code)
        : MemberId.Parse(text) is { } id && await SendAsync(new GetMember(id)) is { IsRefused: false } member
            ? Screen(member.Value.Id)
        : null;

    private async Task<IActionResult> ServeAsync(
        string operation, MemberView member, object body, Func<Receipt, string> tell)
    {
        var done = await OperateAsync(operation, member, body, Once);
        if (done.IsRefused)
        {
            return done.Refusal.Code == RefusalCode.ReferenceConflict
                ? Done("That screen was already used, so nothing was done. Enter it again.", Screen(member.Id))
                : await RefuseAsync(done.Refusal);
        }

        var (receipt, story) = (done.Value, $"{Called(member)} {tell(done.Value)}.");
        TempData[LastKey] = JsonSerializer.Serialize(new Undoable(member.Id, operation, Once!.Value, story));
        return Done(
            (receipt.IsRepeat ? $"Already recorded: {story}" : story)
                + (receipt.Voucher?.Code is null ? "" : " The code is"),
            Screen(member.Id, isServed: true),
            receipt.Voucher?.Code?.Value);
    }

    /// <summary>The reader holds a till to its limits, as at every door.</summary>
    private async Task<Result<Receipt>> OperateAsync(
        string operation, MemberView member, object body, Reference? reference)
    {
        var command = operations.Read(
            operation, member.Id, JsonSerializer.SerializeToUtf8Bytes(body), Caller.Actor, reference);
        return command.Refusal ?? await SendAsync(command.Value);
    }

    private Task<IActionResult> RefuseAsync(Refusal refusal)
    {
        Shown<Unit>(refusal);
        return ShowAsync();
    }

    private async Task<IActionResult> ShowAsync()
    {
        Voucher = Query("code") is { } code ? await GetAsync(new GetVoucher(code)) : null;
        if (Query("id") is not null)
        {
            Member = await GetAsync(new GetMember(MemberInQuery()));
            Vouchers = await GetAsync(new ListOpenVouchers(Member.Id, Caller.ReadsAsTill));
            var offered = await GetAsync(new ListRewards(PageRequest.Longest) { OnOfferOnly = true });
            Rewards = [.. offered.Items.OrderBy(one => one.Points)];
        }

        return Page();
    }

    /// <summary>The latest sale or redemption of this browser.</summary>
    internal sealed record Undoable(MemberId Member, string Operation, Reference Reference, string Story);
}
