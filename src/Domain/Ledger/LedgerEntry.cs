namespace LoyaltyPoints.Domain.Ledger;

/// <summary>One change to one account. It is never edited: a correction is a new entry.</summary>
public sealed record LedgerEntry
{
    public required Guid Id { get; init; }

    public required Guid AccountId { get; init; }

    /// <summary>The entry's place in its account, from 1 and without gaps.</summary>
    public required long Sequence { get; init; }

    public required EntryType Type { get; init; }

    /// <summary>The signed change to the member's total.</summary>
    public required Points Points { get; init; }

    /// <summary>The balance after the entry.</summary>
    public required Balance Balance { get; init; }

    public required DateTimeOffset OccurredAt { get; init; }

    public required DateTimeOffset RecordedAt { get; init; }

    public Reference? Reference { get; init; }

    /// <summary>A digest of the request. Only the entry that claims the reference has one.</summary>
    public byte[]? Fingerprint { get; init; }

    /// <summary>The purchase, redemption or hold that it follows up, or a transfer's or merge's first half.</summary>
    public Guid? ParentId { get; init; }

    /// <summary>The <see cref="Explanation"/> exactly as it was hashed. Never serialize it again.</summary>
    public required string ExplanationJson { get; init; }

    /// <summary>See <see cref="EntryHash"/>.</summary>
    public byte[] Hash { get; init; } = [];

    /// <summary>Whether it adds to an earlier earn, or takes a redemption again.</summary>
    internal bool IsAmendment => Type is EntryType.Earn or EntryType.Redeem && ParentId is not null;

    internal bool IsActivity => Type.IsActivity(isDebit: !Points.IsPositive) && !IsAmendment;

    /// <summary>If a caller's fast clock dated it in the future, it took effect when it was recorded.</summary>
    internal DateTimeOffset TookEffectAt => OccurredAt < RecordedAt ? OccurredAt : RecordedAt;

    public Explanation Explain() => Explanation.FromJson(ExplanationJson);

    /// <summary>The explanation's kind of bonus. Most entries have none, and are not parsed to find that out.</summary>
    public BonusKind? BonusKind() =>
        ExplanationJson.Contains("\"bonus\":\"", StringComparison.Ordinal) ? Explain().Bonus : null;
}
