using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Identity.Staff;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

/// <summary>One operation's form. It gets its reference when it is shown, so sending it twice acts once.</summary>
[Authorize(Policies.StaffWrite)]
internal sealed class OperationModel(OperationReader reader) : ConsolePage
{
    private const string AlreadySent = "That form was already sent with other values, so nothing more was done.";

    private static readonly Refusal NoOtherMember = Refusal.Invalid("from", "must be another member who exists");

    public static string[] Offered { get; } = ["earn", "action", "redeem", "refund", "adjust", "merge"];

    public string Operation =>
        Offered.FirstOrDefault(name => name == Query("do")) ?? throw new PageRefusedException(NoSuchPage);

    public MemberView Member { get; private set; } = null!;

    /// <summary>The member to merge in, while the merge awaits confirmation.</summary>
    public MemberView? MergeSource { get; private set; }

    public IReadOnlyList<Reward> Rewards { get; private set; } = [];

    public IReadOnlyList<EarningAction> Actions { get; private set; } = [];

    /// <summary>Whether the refund is of an action, which the link that opened the form names.</summary>
    public bool TakesActionBack => Operation == "refund" && Form["action"].Length > 0;

    private string? Sku => Form["lines[0].sku"] is { Length: > 0 } sku ? sku : null;

    private string? Category => Form["lines[0].categories"] is { Length: > 0 } category ? category : null;

    /// <summary>If the text leads to someone else by then, or a block has changed, the merge asks again.</summary>
    public static string Confirmation(MemberView survivor, MemberView other) =>
        $"{survivor.Profile?.Blocked is true}/{other.Profile?.Blocked is true}/{other.Id}";

    public async Task<IActionResult> OnGetAsync()
    {
        Form.Values["once"] = $"console-{Guid.NewGuid().ToString("N")[^12..]}";
        return await ShowAsync();
    }

    public async Task<IActionResult> OnPostAsync()
    {
        var member = MemberInQuery();
        var body = FormJson.Write(Form, OperationReader.Operations[Operation], Rules.TimeZone);
        var command = reader.Read(Operation, member, body, Caller.Actor, Reference.Parse(Form["once"]));
        if (command is { IsRefused: false, Value: MergeMembers { From: { } from } })
        {
            var own = await GetAsync(new GetMember(member));
            var other = await SendAsync(new GetMember(from));
            var isAnother = !other.IsRefused && other.Value.Id != own.Id;
            if (isAnother && Form["confirmed"] != Confirmation(own, other.Value))
            {
                MergeSource = other.Value;
                return await ShowAsync();
            }

            // A confirmed form that is sent again finds the two merged, and goes on to be answered as a repeat.
            if (!isAnother && Form["confirmed"].Length == 0)
            {
                ShowIfRefused<Unit>(NoOtherMember);
                return await ShowAsync();
            }
        }

        if (command is { IsRefused: false, Value: EarnPoints earn } && (Sku ?? Category) is not null)
        {
            return await EarnOnLineAsync(earn);
        }

        var receipt = command.Refusal
            ?? (await SendAsync(new SendByHand(command.Value, Caller.Actor))).Map(done => (Receipt)done);
        if (receipt.Refusal?.Code == RefusalCode.ReferenceConflict && Form["reference"].Length == 0)
        {
            return RedirectWithNotice(AlreadySent, Links.Member(member));
        }

        if (receipt.IsRefused)
        {
            ShowIfRefused<Unit>(AsFieldError(receipt.Refusal));
            return await ShowAsync();
        }

        var outcome = receipt.Value.IsRepeat ? "Already recorded" : "Recorded";
        return RedirectWithNotice(
            $"{outcome}: {Operation}, {RuleDescriptions.Change(receipt.Value.Entry.Points.Value)}.",
            Links.Member(member));
    }

    /// <summary>Only an order has lines. Its page says how the line counted.</summary>
    private async Task<IActionResult> EarnOnLineAsync(EarnPoints earn)
    {
        var order = new PutOrder
        {
            Id = earn.Reference,
            Member = earn.Member,
            Lines = [new() { Amount = earn.Amount, Sku = Sku, Categories = Category is null ? null : [Category] }],
            Description = earn.Description,
            Actor = earn.Actor,
            MustBeNew = true,
        };
        var saved = earn.Points is not null ? Refusal.Invalid("points", "must be blank with a SKU or a category")
            : earn.Amount is null ? Refusal.Invalid("amount", "is required")
            : await SendAsync(new SendByHand(order, Caller.Actor));
        if (!saved.IsRefused)
        {
            return RedirectWithNotice("Recorded as an order.", Links.Order(order.Id!.Value));
        }

        if (saved.Refusal.Code == RefusalCode.ReferenceConflict && Form["reference"].Length == 0)
        {
            return RedirectWithNotice(AlreadySent, Links.Member(earn.Member));
        }

        ShowIfRefused<Unit>(AsFieldError(saved.Refusal));
        return await ShowAsync();
    }

    private Refusal AsFieldError(Refusal refusal) => refusal.Code switch
    {
        RefusalCode.InsufficientPoints when Form["points"].Length > 0 =>
            Refusal.Invalid("points", "are more than the member has available"),
        RefusalCode.RedemptionOutOfRange =>
            Refusal.Invalid("points", $"must be {RuleDescriptions.Bounds(Rules.Redeem)}"),
        RefusalCode.PurchaseNotFound or RefusalCode.RefundExceedsPurchase when TakesActionBack =>
            refusal with { Detail = "Nothing is left of that action to take back." },
        RefusalCode.PurchaseNotFound => Refusal.Invalid("purchase", "is no order of this member's"),
        RefusalCode.ReferenceConflict => Refusal.Invalid("reference", "has already earned points"),
        RefusalCode.MemberNotFound when Operation == "merge" => NoOtherMember,
        _ => refusal,
    };

    private async Task<IActionResult> ShowAsync()
    {
        Member = await GetAsync(new GetMember(MemberInQuery()));
        Actions = Operation == "action" ? (await GetAsync(new ListActions(PageRequest.Longest))).Items : [];
        Rewards = Operation == "redeem"
            ? (await GetAsync(new ListRewards(NewestFromCursor(PageRequest.MaxLimit)) { OnOfferOnly = true })).Items
                .Where(reward => reward.IsFor(Member.Tier)).ToList()
            : [];
        return Page();
    }
}
