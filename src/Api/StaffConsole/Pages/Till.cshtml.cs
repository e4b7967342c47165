using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

/// <summary>
/// The page for the counter. Each screen has a nonce in its address (<c>once</c>) that becomes the reference of its
/// operation, so a form acts once even after a reload or the back button. A success redirects to a new nonce.
/// </summary>
[Authorize(Policies.StaffTill), ForClerks]
internal sealed class TillModel(OperationReader operations, RequestReader requests, TimeProvider clock) : ConsolePage
{
    private const int NonceLength = 16;
    private const string LastKey = "till", LinkKey = "link";

    public MemberView? Member { get; private set; }

    public IReadOnlyList<Reward> Rewards { get; private set; } = [];

    public IReadOnlyList<VoucherView> Vouchers { get; private set; } = [];

    /// <summary>The voucher that is being checked.</summary>
    public VoucherView? Voucher { get; private set; }

    public bool OffersEnrolment { get; private set; }

    /// <summary>What was typed, if it is offered as a phone but cannot be read as one.</summary>
    public string? InvalidPhone { get; private set; }

    /// <summary>Kept in the TempData cookie, since a till may not read the ledger.</summary>
    public LastOperation? Last =>
        TempData.Peek(LastKey) is string json ? JsonSerializer.Deserialize<LastOperation>(json) : null;

    /// <summary>For the member whom this browser enrolled last, on their screen and while it works.</summary>
    public string? SignInLink =>
        TempData.Peek(LinkKey) is string json && JsonSerializer.Deserialize<Enrolment>(json) is var (member, link)
        && member == Member?.Id && link.ExpiresAt > clock.GetUtcNow()
            ? link.Url
            : null;

    private Reference? ScreenReference =>
        Query("once") is { Length: NonceLength } once && once.All(char.IsAsciiHexDigit)
        ? Reference.Parse($"till-{once}")
        : null;

    public string HandlerUrl(string handler) => Links.To(
        "till",
        ("handler", handler),
        ("id", Member?.Id),
        ("code", Voucher?.Code),
        ("once", ScreenReference is null ? NewNonce() : Query("once")));

    /// <param name="isServed">Whether the next keystroke is more likely the next customer's than an amount.</param>
    public static string ScreenUrl(object? member = null, object? code = null, bool isServed = false) =>
        Links.To("till", ("id", member), ("code", code), ("served", isServed ? "yes" : null), ("once", NewNonce()));

    public async Task<IActionResult> OnGetAsync()
    {
        if (Form["find"] is not { Length: > 0 } text)
        {
            return ScreenReference is null && (Query("id") ?? Query("code")) is not null
                ? Redirect(ScreenUrl(Query("id"), Query("code")))
                : await ShowAsync();
        }

        if (await FindAsync(text) is { } screen)
        {
            return Redirect(screen);
        }

        Form.Refusal = VoucherCode.Parse(text) is null ? null : Texts.Translate(Domain.Rewards.Voucher.NotFound);
        OffersEnrolment = Form.Refusal is null;
        var field = Query("as") == "card" ? "cards" : TillInput.FieldFor(text, Rules.Region);
        Form.Values[field] = text;
        Form.Values["salt"] = NewNonce();
        InvalidPhone = field == "phone" && PhoneNumberParser.MayBeMistyped(text, Rules.Region) ? text : null;
        return await ShowAsync();
    }

    /// <summary>
    /// The member's id is a salted hash of the form, so sending it twice enrols once, and other details get another id.
    /// The salt is not kept, so the id reveals nothing.
    /// </summary>
    public async Task<IActionResult> OnPostEnrolAsync()
    {
        var body = FormAsJson<PutMember>();
        var id = Convert.ToHexStringLower(Digest.Of([.. Encoding.UTF8.GetBytes(Form["salt"]), .. body]), 0, 8);
        OffersEnrolment = true;
        if ($"{Form["phone"]}{Form["email"]}{Form["cards"]}".Length == 0)
        {
            return await RefuseFieldAsync("phone", Texts["Till.NeedsIdentifier"]);
        }

        var command = PutMember.Read(requests, MemberId.Restore($"m-{id}"), body, Caller.Actor);
        var enrolled = command.Refusal ?? await SendAsync(command.Value);
        if (enrolled.IsRefused)
        {
            return await RefuseAsync(enrolled.Refusal);
        }

        var link = await SendAsync(new CreateLink(enrolled.Value.Id, HttpContext.Client().Origin, Caller.Actor));
        TempData[LinkKey] = link.IsRefused
            ? null
            : JsonSerializer.Serialize(new Enrolment(enrolled.Value.Id, link.Value));
        return RedirectWithNotice(Texts["Till.Enrolled", NameOf(enrolled.Value)], ScreenUrl(enrolled.Value.Id));
    }

    public async Task<IActionResult> OnPostConsentAsync()
    {
        var member = await GetAsync(new GetMember(MemberInQuery()));
        var saved = await SendAsync(
            new PutMember { Member = member.Id, Actor = Caller.Actor, Marketing = Form["marketing"] == "true" });
        return saved.IsRefused
            ? await RefuseAsync(saved.Refusal)
            : RedirectWithNotice(Texts["Profile.Saved"], ScreenUrl(member.Id));
    }

    public async Task<IActionResult> OnPostEarnAsync()
    {
        // An earn would create an account for an unknown id, such as one that was just erased.
        var member = await GetAsync(new GetMember(MemberInQuery()));
        var isCard = TillInput.LooksLikeACard(Form["amount"], member);
        var typed = Form.Numbers.Parse(Form["amount"], NumberKind.Amount);
        Money? amount = isCard || typed.IsRefused ? null : new Money(typed.Value);
        if (amount is null)
        {
            if (await FindAsync(Form["amount"], member.Id) is { } screen)
            {
                return RedirectWithNotice(Texts["Till.ReadAsCard"], screen);
            }

            return isCard
                ? await RefuseFieldAsync("amount", Texts["Till.LooksLikeCard", 0.ToString(".00", Texts.Culture)])
                : await RefuseFieldAsync("amount", typed.Refusal!.Detail);
        }

        return await RecordAsync("earn", member, new { amount }, receipt =>
            Texts["Till.Earned", NameOf(member), receipt.Entry.Points, amount]);
    }

    public async Task<IActionResult> OnPostRedeemAsync()
    {
        var member = await GetAsync(new GetMember(MemberInQuery()));
        var reward = await GetAsync(new GetReward(Form["reward"]));
        return await RecordAsync("redeem", member, new { reward = reward.Id }, receipt =>
            Texts["Till.Spent", NameOf(member), -receipt.Entry.Points, Texts.NameOf(reward)]);
    }

    public async Task<IActionResult> OnPostUseAsync()
    {
        var used = await SendAsync(
            new UseVoucher { Code = Query("code") ?? "", Reference = ScreenReference, Actor = Caller.Actor });
        return used.IsRefused
            ? await RefuseAsync(used.Refusal)
            : RedirectWithNotice(Texts["Till.VoucherUsed", DiscountOf(used.Value)], ScreenUrl(Query("id")));
    }

    /// <summary>The undo's reference is derived from that of the mistake, so it acts once.</summary>
    public async Task<IActionResult> OnPostUndoAsync()
    {
        var mistake = Form["mistake"];
        var reference = Reference.Parse($"undo-{mistake}");
        var member = await GetAsync(new GetMember(MemberInQuery()));
        var undone = Form["operation"] == "earn"
            ? await SendOperationAsync("refund", member, new { purchase = mistake }, reference)
            : await SendOperationAsync("reverse", member, new { redemption = mistake }, reference);
        if (undone.IsRefused)
        {
            return await RefuseAsync(undone.Refusal);
        }

        TempData.Remove(LastKey);
        var key = undone.Value.IsRepeat ? "Till.AlreadyUndone" : "Till.Undone";
        return RedirectWithNotice(
            Texts[key, Texts.Change(undone.Value.Entry.Points), NameOf(member)], ScreenUrl(member.Id));
    }

    public static string NameOf(MemberView member) => member.Profile?.Name ?? member.Id.Value;

    public string DiscountOf(VoucherView voucher) =>
        Texts.Discount(voucher.AmountOff, voucher.PercentOff, voucher.MinimumAmount, voucher.Currency);

    private static string NewNonce() => RandomNumberGenerator.GetHexString(NonceLength, lowercase: true);

    /// <summary>The address of the screen for the voucher or member that a text identifies, if any.</summary>
    /// <param name="current">The member who stays on a voucher's screen.</param>
    private async Task<string?> FindAsync(string text, MemberId? current = null)
    {
        if (await SendAsync(new GetVoucher(text)) is { IsRefused: false } voucher)
        {
            return ScreenUrl(current, voucher.Value.Code);
        }

        return MemberId.Parse(text) is { } id && await SendAsync(new GetMember(id)) is { IsRefused: false } member
            ? ScreenUrl(member.Value.Id)
            : null;
    }

    private async Task<IActionResult> RecordAsync(
        string operation, MemberView member, object body, Func<Receipt, string> describe)
    {
        var done = await SendOperationAsync(operation, member, body, ScreenReference);
        if (done.IsRefused)
        {
            return done.Refusal.Code == RefusalCode.ReferenceConflict
                ? RedirectWithNotice(Texts["Till.ScreenUsed"], ScreenUrl(member.Id))
                : await RefuseAsync(done.Refusal);
        }

        var receipt = done.Value;
        var summary = describe(receipt);
        TempData[LastKey] = JsonSerializer.Serialize(
            new LastOperation(member.Id, operation, ScreenReference!.Value, summary));
        return RedirectWithNotice(
            (receipt.IsRepeat ? Texts["Till.AlreadyRecorded", summary] : summary)
                + (receipt.Voucher?.Code is null ? "" : $" {Texts["Till.CodeIs"]}"),
            ScreenUrl(member.Id, isServed: true),
            receipt.Voucher?.Code?.Value);
    }

    /// <summary>OperationReader enforces a till key's limits, as it does for every entry point.</summary>
    private async Task<Result<Receipt>> SendOperationAsync(
        string operation, MemberView member, object body, Reference? reference)
    {
        var command = operations.Read(
            operation, member.Id, JsonSerializer.SerializeToUtf8Bytes(body), Caller.Actor, reference);
        return command.Refusal ?? await SendAsync(command.Value);
    }

    private Task<IActionResult> RefuseAsync(Refusal refusal)
    {
        ShowIfRefused<Unit>(refusal);
        return ShowAsync();
    }

    private Task<IActionResult> RefuseFieldAsync(string field, string problem)
    {
        Form.Refusal = Refusal.Invalid(field, problem) with { Detail = problem };
        Response.StatusCode = StatusCodes.Status400BadRequest;
        return ShowAsync();
    }

    private async Task<IActionResult> ShowAsync()
    {
        if (Query("code") is { } code)
        {
            var voucher = await GetAsync(new GetVoucher(code));
            var reward = await SendAsync(new GetReward(voucher.Reward));
            Voucher = Texts.Describe(voucher, reward.IsRefused ? [] : [reward.Value]);
        }

        if (Query("id") is not null)
        {
            Member = await GetAsync(new GetMember(MemberInQuery()));
            Vouchers = await GetAsync(new ListOpenVouchers(Member.Id, Caller.ReadsAsTill));
            var offered = await GetAsync(new ListRewards(PageRequest.Longest) { OnOfferOnly = true });
            Rewards = [.. offered.Items.OrderBy(one => one.Points)];
        }

        return Page();
    }

    private sealed record Enrolment(MemberId Member, MemberLink Link);

    /// <summary>The latest sale or redemption of this browser.</summary>
    internal sealed record LastOperation(
        MemberId Member, string Operation, Reference Reference, [property: JsonPropertyName("Story")] string Summary);
}
