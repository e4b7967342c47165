using System.Security.Cryptography;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

/// <summary>
/// The page for the counter. Each screen has a nonce in its address (<c>once</c>) that becomes the reference of its
/// operation, so a form acts once even after a reload or the back button. A success redirects to a new nonce.
/// </summary>
[Authorize(Policies.StaffTill), ForClerks]
internal sealed partial class TillModel(OperationReader operations, RequestReader requests, TimeProvider clock)
    : ConsolePage
{
    private const int NonceLength = 16;

    public MemberView? Member { get; private set; }

    public IReadOnlyList<Reward> Rewards { get; private set; } = [];

    public IReadOnlyList<VoucherView> Vouchers { get; private set; } = [];

    /// <summary>The voucher that is being checked.</summary>
    public VoucherView? Voucher { get; private set; }

    /// <summary>An amount far above the usual, which earns only if the clerk confirms it.</summary>
    public Money? AmountToConfirm { get; private set; }

    /// <summary>What was typed, if it is taken for a mistyped voucher code but could be a new card.</summary>
    public string? InvalidCode { get; private set; }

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
        if (UnsentTillForm.Take(HttpContext) is { } unsent)
        {
            return RedirectWithAlert(Texts[unsent.IsSale ? "Till.SaleUnsent" : "Till.FormUnsent"], unsent.Screen);
        }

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

        if (VoucherCode.Parse(text) is not null)
        {
            Form.Refusal = Texts.Translate(Domain.Rewards.Voucher.NotFound);
        }
        else if (TillInput.LooksLikeAVoucher(text) && Query("as") != "card")
        {
            InvalidCode = text;
        }
        else
        {
            OfferEnrolment(text);
        }

        return await ShowAsync();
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

        // The screen stays: after a jump to the card's owner, a retyped amount would earn for the wrong member.
        if (await IsAnyonesCardAsync(Form["amount"]))
        {
            return await RefuseFieldAsync("amount", Texts["Till.LooksLikeCard", 0.ToString(".00", Texts.Culture)]);
        }

        if (Form["confirmed"] != "true" && amount > await GetAsync(new GetUsualLimit()))
        {
            AmountToConfirm = amount;
            return await ShowAsync();
        }

        return Form["stamps"] is ""
            ? await RecordAsync("earn", member, new { amount }, Earned)
            : await RecordAsync(member, () => SendStampedSaleAsync(member, amount.Value), Earned);

        string Earned(Receipt receipt) => Texts["Till.Earned", NameOf(member), receipt.Entry.Points, amount];
    }

    public async Task<IActionResult> OnPostRedeemAsync()
    {
        var member = await GetAsync(new GetMember(MemberInQuery()));
        var reward = await GetAsync(new GetReward(Form["reward"]));
        var quantity = 1;
        if (Form.Values.ContainsKey("quantity") && !int.TryParse(Form["quantity"], out quantity))
        {
            return await RefuseFieldAsync("quantity", Texts["Invalid.Quantity"]);
        }

        return await RecordAsync("redeem", member, new { reward = reward.Id, quantity }, receipt =>
            Texts["Till.Spent", NameOf(member), -receipt.Entry.Points, Texts.NameOf(reward, quantity)]);
    }

    public async Task<IActionResult> OnPostUseAsync()
    {
        var used = await SendAsync(
            new UseVoucher { Code = Query("code") ?? "", Reference = ScreenReference, Actor = Caller.Actor });
        return used.IsRefused
            ? await RefuseAsync(used.Refusal)
            : RedirectWithNotice(InstructionFor(used.Value), ScreenUrl(Query("id")));
    }

    public static string NameOf(MemberView member) => member.Profile?.Name ?? member.Id.Value;

    public string DiscountOf(VoucherView voucher) =>
        Texts.Discount(voucher.ToOffer(), voucher.Currency, mostGoods: int.MaxValue);

    private string InstructionFor(VoucherView used) => used switch
    {
        { FreeShipping: true } => Texts["Till.UsedForShipping"],
        { FreeItem.Skus: { } skus } => Texts["Till.UsedForItem", string.Join(", ", skus)],
        _ => Texts["Till.VoucherUsed", DiscountOf(used)],
    };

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

    private async Task<bool> IsAnyonesCardAsync(string amount) =>
        amount.All(char.IsAsciiDigit) && MemberId.Parse(amount) is { } id
        && await SendAsync(new GetMember(id)) is { IsRefused: false } found
        && TillInput.IsCardOf(amount, found.Value);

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
            Rewards = [.. offered.Items.Where(one => one.IsFor(Member.Tier)).OrderBy(one => one.Points)];
            StampCards = await CardsOfAsync(Member);
        }

        await LoadRecentAsync();
        return Page();
    }
}
