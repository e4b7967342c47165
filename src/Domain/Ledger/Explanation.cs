using System.Text.Json;
using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Ledger;

/// <summary>
/// Why an entry is what it is. It holds no member id and no free text. Its parts add up to the entry's points:
/// <c>lots</c> + <c>repaid</c> + <c>held</c> − <c>debt</c>.
/// </summary>
public sealed record Explanation
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase), new InstantConverter() },
    };

    /// <summary>The version of the program that applied.</summary>
    public int? ProgramVersion { get; init; }

    /// <summary>The amount paid or refunded.</summary>
    public Money? Amount { get; init; }

    public string? Currency { get; init; }

    /// <summary>The rule, tier and promotions that the amount was judged by.</summary>
    public EarnTerms? Terms { get; init; }

    public Earning? Earning { get; init; }

    /// <summary>On an earn: the least tier that staff had set for the member.</summary>
    public TierGrant? SetTier { get; init; }

    /// <summary>What an earn is a bonus for, also on the refund that takes it back.</summary>
    public BonusKind? Bonus { get; init; }

    /// <summary>The id of the action that the bonus is for.</summary>
    public string? Action { get; init; }

    /// <summary>What that action was called when it was given.</summary>
    public string? ActionName { get; init; }

    /// <summary>For an entry that a version of an order made: its lines, and what changed.</summary>
    public OrderWorking? Order { get; init; }

    /// <summary>When the purchase was made, on an entry that changes what it earned.</summary>
    public DateTimeOffset? PurchasedAt { get; init; }

    /// <summary>On an earn of points that the cap had held back: the purchase whose loss made room.</summary>
    public Reference? FreedBy { get; init; }

    /// <summary>True if that earn makes the lot of the one that it follows up, which had no points.</summary>
    public bool? OpensLot { get; init; }

    /// <summary>On an adjustment that sets the balance as of its time: a digest of the imported list.</summary>
    public string? BalanceList { get; init; }

    /// <summary>The expiry that an earn brought with it, in place of the program's.</summary>
    public DateTimeOffset? OwnExpiry { get; init; }

    /// <summary>
    /// True if the operation was judged as of the time it occurred, and not the time it was recorded.
    /// </summary>
    public bool? Imported { get; init; }

    /// <summary>True if the account's history was worked out again for it, as for an operation that is late.</summary>
    public bool? Retraced { get; init; }

    /// <summary>Set on an entry that brings the account in line with its history in time order.</summary>
    public Correction? Correction { get; init; }

    /// <summary>The account, since merged into this one, that the member had when the operation occurred.</summary>
    public Guid? FormerAccount { get; init; }

    public RefundWorking? Refund { get; init; }

    /// <summary>The reference of the purchase, redemption or hold that this entry follows up.</summary>
    public Reference? Follows { get; init; }

    /// <summary>The id of the reward that was redeemed.</summary>
    public string? Reward { get; init; }

    /// <summary>How many of that reward, if more than one.</summary>
    public int? Quantity { get; init; }

    /// <summary>What became of a voucher, on an entry that gave its points back or took them again.</summary>
    public VoucherStatus? Voucher { get; init; }

    /// <summary>True if a redemption was allowed to leave a debt.</summary>
    public bool? Overdraws { get; init; }

    /// <summary>When a hold lapses.</summary>
    public DateTimeOffset? HoldExpiresAt { get; init; }

    /// <summary>The other account of a transfer or a merge.</summary>
    public Guid? OtherAccount { get; init; }

    /// <summary>The latest earn or spend of an account that was merged into this one.</summary>
    public DateTimeOffset? OtherActivityAt { get; init; }

    /// <summary>When that account's points would have expired by inactivity. Points here now last as long.</summary>
    public IReadOnlyList<InactivityExpiry>? OtherExpiries { get; init; }

    /// <summary>What the entry put into lots, or took out of them.</summary>
    public IReadOnlyList<LotShare>? Lots { get; init; }

    /// <summary>What then went from lots toward a debt.</summary>
    public IReadOnlyList<LotShare>? Repaid { get; init; }

    /// <summary>The lots that a capture's points had been held from.</summary>
    public IReadOnlyList<LotShare>? Captured { get; init; }

    /// <summary>The change to the held points.</summary>
    public Points? Held { get; init; }

    /// <summary>The change to the debt.</summary>
    public Points? Debt { get; init; }

    /// <summary>The change to the credit that counts toward tiers.</summary>
    public IReadOnlyList<MonthCredit>? TierCredit { get; init; }

    public static Explanation FromJson(string json) => JsonSerializer.Deserialize<Explanation>(json, Json)!;

    internal string ToJson() => JsonSerializer.Serialize(this, Json);
}

/// <summary>Points that went into a lot (positive) or out of it (negative), and what that lot was then.</summary>
/// <param name="Lot">The lot's id.</param>
/// <param name="Reference">The reference of the operation that made the lot.</param>
/// <param name="AvailableAt">When the lot's points stop, or stopped, being pending.</param>
/// <param name="ExpiresAt">The first instant at which they are gone. With <c>inactivity</c>, activity moves it.</param>
public sealed record LotShare(
    Guid Lot,
    Points Points,
    Reference Reference,
    DateTimeOffset? AvailableAt = null,
    DateTimeOffset? ExpiresAt = null,
    InactivityRule? Inactivity = null)
{
    /// <summary>For points that a transfer brought: when the latest of them were first earned.</summary>
    public DateTimeOffset? PurchasedAt { get; init; }

    /// <summary>True if a transfer brought points whose earn had an expiry of its own.</summary>
    public bool? HasOwnExpiry { get; init; }
}

/// <summary>The first instant at which an account's points under one inactivity rule are gone.</summary>
public sealed record InactivityExpiry(InactivityRule Inactivity, DateTimeOffset ExpiresAt);

/// <summary>How a refund was worked out.</summary>
/// <param name="AmountLeft">What is left of the purchase, if one with an amount is named.</param>
/// <param name="Owed">The points that the refunded amount had earned.</param>
/// <param name="AlreadyExpired">The part of those that had expired, and costs nothing more.</param>
/// <param name="Forgiven">The part that was spent and is not asked back.</param>
public sealed record RefundWorking(Money? AmountLeft, Points Owed, Points AlreadyExpired, Points Forgiven)
{
    /// <summary>True if the program forgave shortfalls when the refund occurred.</summary>
    public bool? Forgives { get; init; }
}

/// <summary>Why an entry corrects earlier ones.</summary>
/// <param name="Cause">What showed them to be wrong: an operation that came late, or points that came back.</param>
/// <param name="Reference">That operation's reference; for a lapse, the hold's.</param>
/// <param name="At">When the expiry, refund or balance that it corrects took place, or should have.</param>
public sealed record Correction(EntryType Cause, Reference Reference, DateTimeOffset At)
{
    /// <summary>The refund whose cost it changes. Its <c>refund</c> has the changes to that one's working.</summary>
    public Guid? Refund { get; init; }

    /// <summary>The listed balance that already includes what this entry takes off, or gives back.</summary>
    public Guid? ListedBalance { get; init; }

    /// <summary>When points now expire by inactivity, where that changed.</summary>
    public IReadOnlyList<InactivityExpiry>? Expiries { get; init; }
}

/// <summary>Tier credit in one calendar month.</summary>
/// <param name="Month">Such as 202503 for March 2025; 0 stands for months too old for any window.</param>
public readonly record struct MonthCredit(int Month, Points Points);
