using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Imports;

/// <summary>A line of a file or, once the lines of each order are combined, one operation.</summary>
public sealed record ImportRow
{
    public int File { get; init; }

    public long Line { get; init; }

    public EntryType Type { get; init; }

    public MemberId? Member { get; init; }

    /// <summary>What kind of identifier the member is, where the header of its column says.</summary>
    public IdentifierKind? MemberKind { get; init; }

    /// <summary>Set if <see cref="Member"/> is an alias or a former id: the member whom it resolves to.</summary>
    public MemberId? Survivor { get; init; }

    public Reference? Reference { get; init; }

    public DateTimeOffset? At { get; init; }

    /// <summary>Can be negative until the lines are combined.</summary>
    public decimal? Amount { get; init; }

    /// <summary>An item's own amount, or its quantity times its price.</summary>
    public decimal? ItemValue { get; init; }

    public Points? Points { get; init; }

    /// <summary>The purchase of a refund, or the redemption of a reversal.</summary>
    public Reference? Follows { get; init; }

    /// <summary>The order's total refunded so far.</summary>
    public decimal? Refunded { get; init; }

    public string? Currency { get; init; }

    public DateTimeOffset? ExpiresAt { get; init; }

    /// <summary>Set for a version of an order. A version that adds a refunded total has the type Refund.</summary>
    public ImportedSale? Sale { get; init; }

    /// <summary>Set in a list: the figure that the member is to have.</summary>
    public Points? Balance { get; init; }

    /// <summary>Set in a running balance: the time of that figure.</summary>
    public DateTimeOffset? BalanceAt { get; init; }

    /// <summary>Set in a list of bare points, which could also be meant as a gift.</summary>
    public bool MayBeGift { get; init; }

    /// <summary>Set in a list with a column of tiers. It is empty for a member who has none.</summary>
    public string? Tier { get; init; }

    /// <summary>Set in a list that has all the points that the member ever earned.</summary>
    public Points? Lifetime { get; init; }

    /// <summary>Set if the file has more about the member than their id.</summary>
    public ImportedProfile? Person { get; init; }

    /// <summary>Whether the file has other refunds under this one's number.</summary>
    public bool IsOneOfMany { get; init; }

    /// <summary>A refund's own id, where its reference is the order's number.</summary>
    public string? RefundId { get; init; }

    /// <summary>How many refunds of the file come before this one, and differ from it only in their ids.</summary>
    public int Twins { get; init; }

    /// <summary>Whether a refund was cancelled. Null unless the row is a refund in a file with statuses.</summary>
    public bool? IsCancelledRefund { get; init; }

    /// <summary>Set in a list, once its as-of time is known.</summary>
    internal ImportedList? List { get; init; }

    public string? Problem { get; init; }

    [JsonIgnore]
    public bool RefusesMail => Person is { Marketing: false };

    internal (int File, long Line) Place => (File, Line);

    internal MemberId Owner => Survivor ?? Member!.Value;

    internal OperationKey Key => new(
        Balance is not null ? EntryType.Adjust : Sale is not null ? EntryType.Earn : Type, Reference!.Value);

    /// <summary>The key of the entry that records this refund's cancellation, in a file with statuses.</summary>
    internal OperationKey? CancellationKey =>
        IsCancelledRefund is null ? null : new(EntryType.Adjust, GeneratedReferences.OfCancelled(this));

    internal OperationKey? ParentKey =>
        Follows is { } parent ? new(Type == EntryType.Refund ? EntryType.Earn : EntryType.Redeem, parent) : null;

    internal bool IsUnnumbered => GeneratedReferences.IsOfContent(Reference!.Value);

    /// <summary>Its amount, or else its points, without a sign.</summary>
    internal decimal Figure => Amount ?? Math.Abs(Points.GetValueOrDefault().Value);

    internal Points Spends => Type switch
    {
        EntryType.Redeem => Points.GetValueOrDefault(),
        EntryType.Adjust when Points is { Value: < 0 } taken => -taken,
        _ => default,
    };

    /// <summary>A row with no time sorts last. Of a purchase and a refund on one line, the purchase is first.</summary>
    private (DateTimeOffset, int, long, EntryType) SortKey => (At ?? DateTimeOffset.MaxValue, File, Line, Type);

    public static int ByReference(ImportRow left, ImportRow right) =>
        string.CompareOrdinal(left.Reference?.Value, right.Reference?.Value) is var order and not 0
            ? order
            : left.Line.CompareTo(right.Line);

    public static int ByMemberAndTime(ImportRow left, ImportRow right) =>
        string.CompareOrdinal(left.Owner.Value, right.Owner.Value) is var order and not 0
            ? order
            : left.SortKey.CompareTo(right.SortKey);

    /// <summary>
    /// Whether this row is the refund that was recorded under its number with this fingerprint. That refund may or may
    /// not have named the purchase with the same number.
    /// </summary>
    internal bool IsFirstRefund(byte[]? fingerprint)
    {
        Reference?[] purchases = (Follows ?? Reference) == Reference ? [null, Reference] : [Follows];
        return Twins == 0 && fingerprint is not null && purchases.Any(purchase =>
            (this with { Follows = purchase }).ToCommand(Actor.System, default).Matches(fingerprint));
    }

    /// <param name="start">Used for a missing time. It is not fingerprinted, so the row can be repeated.</param>
    internal OperationCommand ToCommand(Actor actor, DateTimeOffset start)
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

/// <summary>What a file says of a member, as it is written.</summary>
public sealed record ImportedProfile(string? Name, string? Email, string? Phone, string? Card, Birthday? Birthday)
{
    public static ImportedProfile RefusalOfMail { get; } = new(null, null, null, null, null) { Marketing = false };

    public string? Language { get; init; }

    public bool? Marketing { get; init; }

    internal IEnumerable<MemberId> Ids =>
        new[] { Email, Phone, Card }.Select(text => MemberId.Parse(text ?? "")).OfType<MemberId>();

    /// <summary>A refusal of mail in either is kept.</summary>
    public ImportedProfile FilledFrom(ImportedProfile later) => new(
        Name ?? later.Name, Email ?? later.Email, Phone ?? later.Phone, Card ?? later.Card, Birthday ?? later.Birthday)
    {
        Language = Language ?? later.Language,
        Marketing = later.Marketing is false ? false : Marketing ?? later.Marketing,
    };
}
