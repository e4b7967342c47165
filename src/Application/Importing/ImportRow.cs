using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Application.Importing;

/// <summary>A line of a file, and once lines are folded into orders, one operation of a history.</summary>
internal sealed record ImportRow
{
    public long Line { get; init; }

    public EntryType Type { get; init; }

    public MemberId? Member { get; init; }

    /// <summary>Set where the member was merged into another, with whose rows these have to be applied.</summary>
    public MemberId? Survivor { get; init; }

    public Reference? Reference { get; init; }

    public DateTimeOffset? At { get; init; }

    /// <summary>It can be negative until the lines are folded.</summary>
    public decimal? Amount { get; init; }

    /// <summary>An item's quantity times its price.</summary>
    public decimal? ItemValue { get; init; }

    public Points? Points { get; init; }

    /// <summary>The purchase of a refund, or the redemption of a reversal.</summary>
    public Reference? Follows { get; init; }

    /// <summary>The order's total refunded so far. On a refund, it stands in place of the amount.</summary>
    public decimal? Refunded { get; init; }

    public string? Currency { get; init; }

    public DateTimeOffset? ExpiresAt { get; init; }

    /// <summary>Why the line is malformed.</summary>
    public string? Problem { get; init; }

    internal MemberId Owner => Survivor ?? Member!.Value;

    internal OperationKey Key => new(Type, Reference!.Value);

    internal OperationKey? ParentKey =>
        Follows is { } parent ? new(Type == EntryType.Refund ? EntryType.Earn : EntryType.Redeem, parent) : null;

    internal Points Spends => Type switch
    {
        EntryType.Redeem => Points.GetValueOrDefault(),
        EntryType.Adjust when Points is { Value: < 0 } taken => -taken,
        _ => default,
    };

    public static int ByReference(ImportRow left, ImportRow right) =>
        string.CompareOrdinal(left.Reference?.Value, right.Reference?.Value) is var order and not 0
            ? order
            : left.Line.CompareTo(right.Line);

    /// <summary>One line can be a purchase and its refund, and the purchase goes first.</summary>
    public static int ByMemberAndTime(ImportRow left, ImportRow right) =>
        string.CompareOrdinal(left.Owner.Value, right.Owner.Value) is var order and not 0
            ? order
            : (left.At, left.Line, left.Type).CompareTo((right.At, right.Line, right.Type));

    /// <param name="start">
    /// Stands in for a missing time. The fingerprint leaves it out, so a row can be repeated.
    /// </param>
    public OperationCommand ToCommand(Actor actor, DateTimeOffset start)
    {
        Money? amount = Amount is { } value ? new Money(value) : null;
        OperationCommand command = Type switch
        {
            EntryType.Earn => new EarnPoints
            {
                Amount = amount,
                Points = Points,
                OccurredAt = At,
                Currency = Currency,
                ExpiresAt = ExpiresAt,
            },
            EntryType.Refund => new RefundPurchase { Purchase = Follows, Amount = amount, OccurredAt = At },
            EntryType.Redeem => new RedeemPoints { Points = Points },
            EntryType.Reverse => new ReverseRedemption { Redemption = Follows, Points = Points },
            _ => new AdjustPoints { Points = Points, Reason = "Imported" },
        };
        return command with
        {
            Member = Member!.Value,
            Reference = Reference,
            Actor = actor,
            AsOf = Instant.Earliest(At, start),
        };
    }
}
