using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Domain.Orders;

/// <summary>A shop's order: its newest version, and what it has given and taken so far.</summary>
public sealed record Order
{
    public required Reference Id { get; init; }

    /// <summary>Null for a guest, and once the member is erased.</summary>
    public MemberId? Member { get; init; }

    /// <summary>
    /// The alias that it named the member by, or that of the shop's customer who placed it. For this order it goes on
    /// meaning them.
    /// </summary>
    public MemberId? Alias { get; init; }

    /// <summary>Where it first came from, until a shop sends it.</summary>
    public OrderSource Source { get; init; }

    /// <summary>What a shop knows it by, whatever becomes of the connector. It has nothing personal.</summary>
    public string? ShopKey { get; init; }

    public required DateTimeOffset PlacedAt { get; init; }

    public required DateTimeOffset UpdatedAt { get; init; }

    public OrderVersion Version { get; init; } = new();

    public EntryNote Note { get; init; } = EntryNote.None;

    /// <summary>An erased member's order never changes again.</summary>
    public bool IsErased { get; init; }

    public OrderState State { get; init; } = new();

    /// <summary>What it now earns.</summary>
    public Points Points => Points.Sum(State.Holdings ?? [], holding => holding.Points);

    /// <summary>The account that has those points, if there are any.</summary>
    public Guid? Holder => State.Holdings?.FirstOrDefault(holding => holding.Points.IsPositive)?.Account;

    /// <summary>
    /// Money given back beyond the lines' own refunds. The version is taken to include the refunds that named the
    /// order, so the greater total counts.
    /// </summary>
    public Money Refunded => State.RefundedApart is { } apart
        ? new(Math.Min(Version.Left, Math.Max(Version.Refunded.Value, apart.Value - Version.Total + Version.Left)))
        : Version.Refunded;

    /// <summary>Whether it is cancelled or wholly refunded.</summary>
    public bool IsUndone =>
        Version.Status == OrderStatus.Cancelled || (Version.Total > 0 && Refunded.Value == Version.Left);

    /// <summary>When its first paid version was made. For one that release 0.2.0 stored, that is long ago.</summary>
    public DateTimeOffset? PaidAt => State.PaidAt
        ?? (Version.Status == OrderStatus.Paid || State.Terms is not null ? DateTimeOffset.UnixEpoch : null);

    /// <summary>When the version was made that last stated its member, if any has.</summary>
    public DateTimeOffset? MemberStatedAt => State.MemberAt ?? (Member is null ? null : UpdatedAt);

    /// <summary>Whether two purchases with one number, from two sources, are the same.</summary>
    public static bool IsSamePurchase(DateTimeOffset placedAt, DateTimeOffset otherPlacedAt, bool isSameMember) =>
        placedAt == otherPlacedAt || (isSameMember && (placedAt - otherPlacedAt).Duration() <= TimeSpan.FromDays(60));

    public bool HasContentOf(Order other) =>
        (Member, PlacedAt, PaidAt) == (other.Member, other.PlacedAt, other.PaidAt)
        && Note with { Tags = other.Note.Tags } == other.Note
        && (Note.Tags ?? []).SequenceEqual(other.Note.Tags ?? [])
        && Version.IsSameAs(other.Version);

    /// <summary>Takes over the purchase that was sent as an earn under this id, with its terms.</summary>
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

    /// <summary>Notes a refund that names the order. With neither an amount nor points, it is of all.</summary>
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

    /// <summary>The version of the program that applies to it.</summary>
    public ProgramRules ProgramIn(Rulebook rulebook) =>
        State.Terms is { } terms ? rulebook.Version(terms.ProgramVersion) : rulebook.InForceAt(PlacedAt);

    /// <summary>What its version earns on its terms.</summary>
    public Points Earns(Rulebook rulebook) => Earns(Price(rulebook));

    /// <summary>What is left of the lines that count, if it is paid.</summary>
    public Money AmountBought(Rulebook rulebook) => Version.Status != OrderStatus.Paid
        ? Money.Zero
        : Price(rulebook)?.Amount ?? new(Version.Left - Refunded.Value);

    internal Points Earns(Pricing? priced) =>
        Version.Status != OrderStatus.Paid || Member is null || State.Terms is null ? Points.Zero
        : State.Terms.Given is { } given ? ShareOf(given)
        : priced!.Earning.Points;

    internal Pricing? Price(Rulebook rulebook) =>
        State.Terms is { Given: null } terms && ProgramIn(rulebook) is var program
            ? (new EarnTerms(program.Earn.Compact, terms.Tier, terms.Promotions) { CapLeft = terms.CapLeft })
                .Calculate(program, Version.Lines, Refunded)
            : null;

    /// <summary>Points that were taken as given go back in proportion to the money.</summary>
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
