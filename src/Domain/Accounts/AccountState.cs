using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Accounts.Reconciliation;
using LoyaltyPoints.Domain.Stamps;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>An account as it is stored: totals whose size does not depend on the member's history.</summary>
public sealed record AccountState
{
    public required Guid Id { get; init; }

    /// <summary>Null once erased.</summary>
    public MemberId? Member { get; init; }

    /// <summary>The sequence number of the latest entry.</summary>
    public long Sequence { get; init; }

    /// <summary>The hash of the latest entry.</summary>
    public byte[] Hash { get; init; } = [];

    public Balance Balance { get; init; }

    /// <summary>Nothing expires, lapses or stops pending before this. It may be too early, never too late.</summary>
    public DateTimeOffset? NextDueAt { get; init; }

    public DateTimeOffset? LastActivityAt { get; init; }

    public ReplayWatermarks Watermarks { get; init; }

    /// <summary>The program version of the latest change of the expiry rule that has reached it.</summary>
    public int? ExpiryVersion { get; init; }

    public IReadOnlyList<RunningTotal> RunningTotals { get; init; } = [];

    public IReadOnlyList<MonthCredit> TierCredit { get; init; } = [];

    /// <summary>Null unless tiers count spend, and until it is next worked out.</summary>
    public MonthlySpend? Spend { get; init; }

    /// <summary>The tier's name at the last review.</summary>
    public string? Tier { get; init; }

    public Membership? Membership { get; init; }

    /// <summary>Null if the member never had a stamp.</summary>
    public IReadOnlyList<StampBalance>? Stamps { get; init; }

    public IReadOnlyList<InactivityClock> Clocks { get; init; } = [];

    /// <summary>The accounts that were merged into this one, directly or not.</summary>
    public IReadOnlyList<Guid> Absorbed { get; init; } = [];

    public Guid? MergedInto { get; init; }

    /// <summary>When it was merged away or erased.</summary>
    public DateTimeOffset? ClosedAt { get; init; }
}
