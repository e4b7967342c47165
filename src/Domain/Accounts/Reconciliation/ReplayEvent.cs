namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>An operation as a replay sees it: what was asked, without the lots that it drew on then.</summary>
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

    /// <summary>Points that were added to a credit's lot only to undo refunds. A replay leaves them out.</summary>
    public Points Reissued { get; init; }

    /// <summary>What a refund forgave when it was recorded. Null if shortfalls became debt.</summary>
    public Points? Forgiven { get; init; }

    /// <summary>What it puts into a hold, or takes out of one.</summary>
    public Points Held { get; init; }

    /// <summary>Set if its points count toward tiers.</summary>
    public MonthCredit? TierCredit { get; init; }

    public ListedBalanceDetails? Listing { get; init; }

    /// <summary>The program version that it had met. This orders it against a change of the same instant.</summary>
    public int Version { get; init; }

    /// <returns>Null for an expiry, a correction or an amendment, which a replay works out by itself.</returns>
    public static ReplayEvent? Of(LedgerEntry entry, Explanation why)
    {
        var account = why.FormerAccount ?? entry.AccountId;
        var spend = new ReplayEvent(entry.Id, account, ReplayEventKind.Spend, entry.TookEffectAt, -entry.Points)
        {
            ActiveAt = entry.IsActivity ? entry.OccurredAt : null,
            Held = entry.Type == EntryType.Merge ? default : why.Held.GetValueOrDefault(),
            TierCredit = why.TierCredit is [var credit] ? credit : null,
            Version = why.ProgramVersion ?? 0,
        };
        return entry.Type switch
        {
            _ when entry.IsAmendment || why.Correction is not null => null,
            _ when why.BalanceList is { } list => spend with
            {
                Kind = ReplayEventKind.ListedBalance,
                Points = entry.Points,
                Lots = [entry.Id],
                Listing = new(list, IsLastOfItsTime: entry.OccurredAt < entry.RecordedAt),
            },
            EntryType.Hold => spend with { Points = why.Held!.Value },
            EntryType.Reverse or EntryType.Capture or EntryType.Release or EntryType.Lapse => spend with
            {
                Kind = ReplayEventKind.Return,
                Points = entry.Points - why.Held.GetValueOrDefault(),
                Parent = entry.ParentId,
            },
            EntryType.Refund when why.Refund is { } refund => spend with
            {
                Kind = ReplayEventKind.Refund,
                Points = refund.Owed,
                Parent = entry.ParentId,
                Forgiven = refund.Forgives is true || refund.Forgiven.IsPositive ? refund.Forgiven : null,
            },
            EntryType.Merge when entry.ParentId is null =>
                spend with { Kind = ReplayEventKind.Merge, Parent = why.OtherAccount },
            EntryType.Refund or EntryType.Merge or EntryType.Erase => null,
            _ when entry.Type.IsAutomatic() => null,
            _ when entry.Points < Points.Zero => spend,
            _ => spend with { Kind = ReplayEventKind.Credit, Lots = [.. why.Lots?.Select(share => share.Lot) ?? []] },
        };
    }
}

/// <summary>What a replay needs to know of a listed balance.</summary>
/// <param name="List">The digest of its list.</param>
/// <param name="IsLastOfItsTime">Whether it follows other events of the same instant, whenever they arrive.</param>
internal sealed record ListedBalanceDetails(string List, bool IsLastOfItsTime)
{
    /// <summary>The accounts already merged into its own when it was recorded. It covers them too.</summary>
    public IReadOnlyList<Guid> Merged { get; init; } = [];

    /// <summary>Whether the same list was imported again as of an earlier time, which replaces this one.</summary>
    public bool IsWithdrawn { get; init; }

    /// <summary>Points that moved after it, though the events that carry them are dated before it.</summary>
    public Points LaterPoints { get; init; }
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
