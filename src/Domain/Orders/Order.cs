using LoyaltyPoints.Domain.Accounts;

namespace LoyaltyPoints.Domain.Orders;

/// <summary>An order: its newest version, and the points that it has given and taken so far.</summary>
public sealed record Order
{
    public required Reference Id { get; init; }

    /// <summary>Null for a guest, and once the member is erased.</summary>
    public MemberId? Member { get; init; }

    /// <summary>
    /// The alias by which the order named its member, or that of the shop customer who placed it. For this order it
    /// keeps meaning that member, whoever has the alias later.
    /// </summary>
    public MemberId? Alias { get; init; }

    /// <summary>Where it first came from. This changes only when a shop sends the order.</summary>
    public OrderSource Source { get; init; }

    /// <summary>Identifies the shop's order even after its connector is removed. It has no personal data.</summary>
    public string? ShopKey { get; init; }

    public required DateTimeOffset PlacedAt { get; init; }

    public required DateTimeOffset UpdatedAt { get; init; }

    public OrderVersion Version { get; init; } = new();

    public EntryNote Note { get; init; } = EntryNote.None;

    /// <summary>An erased member's order never changes again.</summary>
    public bool IsErased { get; init; }

    public OrderState State { get; init; } = new();

    public Points Points => Points.Sum(State.Holdings ?? [], holding => holding.Points);

    /// <summary>The account that has those points, if there are any.</summary>
    public Guid? Holder => State.Holdings?.FirstOrDefault(holding => holding.Points.IsPositive)?.Account;

    /// <summary>
    /// Money given back beyond the lines' own refunds. The version is assumed to include any separate refund operations
    /// that named the order, so the greater of the two totals counts.
    /// </summary>
    public Money Refunded => State.RefundedApart is { } apart
        ? new(Math.Min(Version.Left, Math.Max(Version.Refunded.Value, apart.Value - Version.Total + Version.Left)))
        : Version.Refunded;

    /// <summary>Whether it is cancelled or wholly refunded.</summary>
    public bool IsUndone =>
        Version.Status == OrderStatus.Cancelled || (Version.Total > 0 && Refunded.Value == Version.Left);

    /// <summary>The time of its first paid version. The Unix epoch if release 0.2.0 stored it.</summary>
    public DateTimeOffset? PaidAt => State.PaidAt
        ?? (Version.Status == OrderStatus.Paid || State.Terms is not null ? DateTimeOffset.UnixEpoch : null);

    /// <summary>The time of the latest version that stated a member, if any did.</summary>
    public DateTimeOffset? MemberStatedAt => State.MemberAt ?? (Member is null ? null : UpdatedAt);

    /// <summary>Whether two purchases with one number, from two sources, are the same.</summary>
    public static bool IsSamePurchase(DateTimeOffset placedAt, DateTimeOffset otherPlacedAt, bool isSameMember) =>
        placedAt == otherPlacedAt || (isSameMember && (placedAt - otherPlacedAt).Duration() <= TimeSpan.FromDays(60));

    public bool HasContentOf(Order other) =>
        (Member, PlacedAt, PaidAt) == (other.Member, other.PlacedAt, other.PaidAt)
        && Note with { Tags = other.Note.Tags } == other.Note
        && (Note.Tags ?? []).SequenceEqual(other.Note.Tags ?? [])
        && Version.IsSameAs(other.Version);

    /// <summary>Adopts the earn that has this order's id as its reference, with its time and terms.</summary>
    public Order TakeOver(LedgerEntry purchase, IEnumerable<LedgerEntry> followUps)
    {
        var earned = new EarnedPurchase(purchase, followUps);
        var (bought, kept) = (earned.Explanation, earned.Points);
        var terms = new OrderTerms(bought.ProgramVersion.GetValueOrDefault(), purchase.AccountId)
        {
            Tier = bought.Terms?.Tier,
            Promotions = bought.Terms?.Promotions,
            CapLeft = bought.Terms?.CapLeft,
            OwnExpiry = bought.OwnExpiry,
            Given = bought.Terms is null ? purchase.Points : null,
        };
        return this with
        {
            PlacedAt = purchase.OccurredAt,
            State = State with
            {
                Terms = terms,
                Holdings = [new(purchase.AccountId, earned.Lot, kept)],
                Met = bought.Terms?.Promotions?.Select(promotion => promotion.Id).ToList(),
                RefundedApart = earned.Refunded > Money.Zero ? earned.Refunded : null,
                PointsRefundedApart = terms.Given is { } given && given > kept ? given - kept : null,
            },
        };
    }

    /// <summary>Records a refund operation that names the order. No amount and no points means in full.</summary>
    public Result<Order> Refund(Money? amount, Points? points)
    {
        var left = Math.Max(0, Version.Total - (State.RefundedApart?.Value ?? 0));
        var pointsLeft = State.Terms?.Given - State.PointsRefundedApart.GetValueOrDefault();
        var problem = left == 0 && State.RefundedApart is not null ? "The order is already refunded in full."
            : amount?.Value > left ? $"Only {left} of the order is left to refund."
            : points is not null && pointsLeft is null ? "An order is refunded by 'amount', not by 'points'."
            : points > pointsLeft ? $"Only {pointsLeft} points of the order are left to refund."
            : null;
        return problem is not null ? new Refusal(RefusalCode.RefundExceedsPurchase, problem) : this with
        {
            State = points is { } part
                ? State with { PointsRefundedApart = State.PointsRefundedApart.GetValueOrDefault() + part }
                : State with { RefundedApart = new((State.RefundedApart?.Value ?? 0) + (amount?.Value ?? left)) },
        };
    }

    public ProgramRules ProgramIn(Rulebook rulebook) =>
        State.Terms is { } terms ? rulebook.Version(terms.ProgramVersion) : rulebook.InForceAt(PlacedAt);

    public Points Earns(Rulebook rulebook) => Earns(Price(rulebook));

    /// <summary>What is left of the lines that count, if it is paid.</summary>
    public Money AmountBought(Rulebook rulebook) => Version.Status != OrderStatus.Paid
        ? Money.Zero
        : Price(rulebook)?.Amount ?? new(Version.Left - Refunded.Value);

    /// <summary>Brings an account's spend in line with this version, in case it made no entry there.</summary>
    /// <param name="isOwner">False if the order has left that account.</param>
    public void Restate(SpendHistory history, bool isOwner, Rulebook rulebook) =>
        history.Restate(Id, isOwner ? SpendAfter(history.AmountOf(Id), Price(rulebook)) : 0, UpdatedAt);

    /// <summary>What counts as spend. Like its points, that does not grow while its member is blocked.</summary>
    internal decimal SpendAfter(decimal before, Pricing? priced) =>
        Version.Status != OrderStatus.Paid || priced is null ? 0
        : State.IsWithheld ? Math.Min(before, priced.Amount.Value)
        : priced.Amount.Value;

    public long StampsOn(StampCard card) => Version.Status == OrderStatus.Paid && Member is not null
        ? card.StampsFor(
            (State.FreeItems ?? []).Aggregate(Version.Lines, (left, free) => free.LeaveOut(left)), Refunded)
        : 0;

    internal Points Earns(Pricing? priced) =>
        Version.Status != OrderStatus.Paid || Member is null || State.Terms is null ? Points.Zero
        : State.Terms.Given is { } given ? ShareOf(given)
        : priced!.Earning.Points;

    internal Pricing? Price(Rulebook rulebook)
    {
        if (State.Terms is not { Given: null } terms)
        {
            return null;
        }

        var program = ProgramIn(rulebook);
        var earnTerms = new EarnTerms(program.Earn.Compact, terms.Tier, terms.Promotions) { CapLeft = terms.CapLeft };
        return earnTerms.Calculate(program, Version.Lines, Refunded);
    }

    /// <summary>Points that were given outright shrink in proportion to the money refunded.</summary>
    private Points ShareOf(Points given)
    {
        // Of an order that cost nothing, only the whole can be refunded.
        var share = Version.Total == 0
            ? new(State.RefundedApart is null ? 1 : 0, 1)
            : Fraction.Of(Version.Left - Refunded.Value) / Fraction.Of(Version.Total);
        return Points.Min(share.ShareOf(given), given - State.PointsRefundedApart.GetValueOrDefault());
    }
}

public enum OrderSource
{
    Api,
    Shop,
    Import,
}
