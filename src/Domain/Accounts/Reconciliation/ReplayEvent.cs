using LoyaltyPoints.Domain.Ledger;

namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>What an operation asked of an account, apart from the lots that it happened to meet.</summary>
/// <param name="Id">Its entry's id.</param>
/// <param name="Account">The account that the member had at the time.</param>
/// <param name="Points">What it takes, gives back or owes.</param>
internal sealed record ReplayEvent(Guid Id, Guid Account, ReplayEventKind Kind, DateTimeOffset At, Points Points)
{
    /// <summary>What a return gives back to, the purchase of a refund, or the account that a merge takes in.</summary>
    public Guid? Parent { get; init; }

    /// <summary>Set if it is an earn or a spend, which puts off expiry by inactivity.</summary>
    public DateTimeOffset? ActiveAt { get; init; }

    /// <summary>The lots that a credit makes.</summary>
    public IReadOnlyList<Guid> Lots { get; init; } = [];

    /// <summary>What a credit's lot was issued only to undo refunds, and so never had.</summary>
    public Points Reissued { get; init; }

    /// <summary>What a refund let off when it was recorded. Null where shortfalls were debts.</summary>
    public Points? Forgiven { get; init; }

    /// <summary>What it puts into a hold, or takes out of one.</summary>
    public Points Held { get; init; }

    /// <summary>Set if its points count toward tiers.</summary>
    public MonthCredit? TierCredit { get; init; }

    /// <summary>Set for a listed balance.</summary>
    public ListedBalanceDetails? Listing { get; init; }

    /// <returns>Null for an entry that only follows from others, or amends one.</returns>
    public static ReplayEvent? Of(LedgerEntry entry, Explanation why)
    {
        var replayEvent = new ReplayEvent(
            entry.Id,
            why.FormerAccount ?? entry.AccountId,
            ReplayEventKind.Spend,
            entry.TookEffectAt,
            -entry.Points)
        {
            ActiveAt = entry.IsActivity ? entry.OccurredAt : null,
            Held = entry.Type == EntryType.Merge ? default : why.Held.GetValueOrDefault(),
            TierCredit = why.TierCredit is [var credit] ? credit : null,
        };
        return entry.Type switch
        {
            _ when entry.IsAmendment || why.Correction is not null => null,
            _ when why.BalanceList is { } list => replayEvent with
            {
                Kind = ReplayEventKind.ListedBalance,
                Points = entry.Points,
                Lots = [entry.Id],
                Listing = new(list, IsLastOfItsTime: entry.OccurredAt < entry.RecordedAt),
            },
            EntryType.Hold => replayEvent with { Points = why.Held!.Value },
            EntryType.Reverse or EntryType.Capture or EntryType.Release or EntryType.Lapse => replayEvent with
            {
                Kind = ReplayEventKind.Return,
                Points = entry.Points - why.Held.GetValueOrDefault(),
                Parent = entry.ParentId,
            },
            EntryType.Refund when why.Refund is { } working => replayEvent with
            {
                Kind = ReplayEventKind.Refund,
                Points = working.Owed,
                Parent = entry.ParentId,
                Forgiven = working.Forgives is true || working.Forgiven.IsPositive ? working.Forgiven : null,
            },
            EntryType.Merge when entry.ParentId is null =>
                replayEvent with { Kind = ReplayEventKind.Merge, Parent = why.OtherAccount },
            EntryType.Refund or EntryType.Merge or EntryType.Erase => null,
            _ when entry.Type.IsAutomatic() => null,
            _ when entry.Points < Points.Zero => replayEvent,
            _ => replayEvent with { Kind = ReplayEventKind.Credit, Lots = [.. why.Lots?.Select(share => share.Lot)
                ?? []] },
        };
    }
}

/// <summary>What a replay needs to know of a listed balance.</summary>
/// <param name="List">The digest of its list.</param>
/// <param name="IsLastOfItsTime">Whether it comes after other facts of the same instant, whenever they arrive.</param>
internal sealed record ListedBalanceDetails(string List, bool IsLastOfItsTime)
{
    /// <summary>The accounts that had been merged into its own when it was recorded. It is theirs too.</summary>
    public IReadOnlyList<Guid> Merged { get; init; } = [];

    /// <summary>Whether the same list was imported again as of an earlier time, which replaces this one.</summary>
    public bool IsWithdrawn { get; init; }

    /// <summary>Points that occurred after it, though they are part of facts that are dated before it.</summary>
    public Points Later { get; init; }
}

internal enum ReplayEventKind
{
    Credit,

    /// <summary>Also a hold, whose points are out of their lots just the same.</summary>
    Spend,

    /// <summary>A reversal, or the end of a hold.</summary>
    Return,
    Refund,
    Merge,
    ListedBalance,
}
