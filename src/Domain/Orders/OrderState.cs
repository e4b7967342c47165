using System.Text.Json.Serialization;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Domain.Orders;

/// <summary>What an order remembers from one version to the next. Its property names are a stored format.</summary>
public sealed record OrderState
{
    /// <summary>Null until it first earns.</summary>
    public OrderTerms? Terms { get; init; }

    /// <summary>One for each account on which it has earned, the latest last. At most one has points.</summary>
    public IReadOnlyList<OrderAccountShare>? Holdings { get; init; }

    /// <summary>The promotions that it has met, each of which counted once toward its limit.</summary>
    public IReadOnlyList<string>? Met { get; init; }

    /// <summary>The redemptions that release 0.2.0 gave back. They stay back while the order is undone.</summary>
    public IReadOnlyList<ReturnedRedemption>? GivenBack { get; init; }

    /// <summary>What its vouchers gave free, if a shop or a file sent it and there are stamp cards.</summary>
    public IReadOnlyList<FreeItem>? FreeItems { get; init; }

    /// <summary>The total of the separate refund operations that named the order.</summary>
    public Money? RefundedApart { get; init; }

    /// <summary>The same in points, where it took over an earn of plain points.</summary>
    public Points? PointsRefundedApart { get; init; }

    /// <summary>When its member was last stated. Null if that was by the newest version, or by none.</summary>
    public DateTimeOffset? MemberAt { get; init; }

    /// <summary>The same for its codes.</summary>
    public DateTimeOffset? CodesAt { get; init; }

    /// <summary>The same for its redemptions.</summary>
    public DateTimeOffset? RedemptionsAt { get; init; }

    /// <summary>The time of its first paid version. Release 0.2.0 did not note it.</summary>
    public DateTimeOffset? PaidAt { get; init; }

    /// <summary>The payment and refund from a file with no time of change. Kept until the shop agrees.</summary>
    public ImportedPayment? Imported { get; init; }

    /// <summary>Whether a file with no time of change said that its payment had failed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasFailed { get; init; }

    /// <summary>The refunds of the version that is being settled, oldest first, if its shop dates them.</summary>
    [JsonIgnore]
    public IReadOnlyList<DatedRefund>? Refunds { get; init; }

    /// <summary>Whether a till's key made the order, so that tills may read and change it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsFromTill { get; init; }

    /// <summary>Whether the shop gave the newest version's time.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsDated { get; init; }

    /// <summary>Whether the newest version moved no points, so that no entry has its lines.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault), JsonPropertyName("isUntold")]
    public bool HasNoEntry { get; init; }

    /// <summary>Whether points were withheld because its member was blocked.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsWithheld { get; init; }
}

/// <summary>What is fixed when an order first earns.</summary>
/// <param name="Account">Whose tier, limits and cap these are.</param>
public sealed record OrderTerms(int ProgramVersion, Guid Account)
{
    public TierLevel? Tier { get; init; }

    /// <summary>All that were on offer, since a later version may qualify for one that the first did not.</summary>
    public IReadOnlyList<PromotionTerms>? Promotions { get; init; }

    /// <summary>What other purchases left of the cap when it was last priced. Unlike the rest, it changes.</summary>
    public Points? CapLeft { get; init; }

    /// <summary>The expiry of an earn that it took over, if that had its own.</summary>
    public DateTimeOffset? OwnExpiry { get; init; }

    /// <summary>The points of an earn of plain points that it took over.</summary>
    public Points? Given { get; init; }
}

/// <summary>The points that one account has from an order, which are all in one lot.</summary>
/// <param name="Lot">Null while it has earned nothing there.</param>
public sealed record OrderAccountShare(Guid Account, Guid? Lot, Points Points);

/// <summary>The points of a redeem or a capture that an order gave back.</summary>
public sealed record ReturnedRedemption(OperationKey Redemption, Points Points);

/// <summary>A file's claim that the order was paid, and this much refunded, some time before the import.</summary>
public sealed record ImportedPayment(DateTimeOffset ImportedAt, Money Refunded);

/// <summary>One refund of an order. Its amount is used only to work out its share of the refunded total.</summary>
public sealed record DatedRefund(DateTimeOffset At, decimal Amount);
