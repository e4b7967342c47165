namespace LoyaltyPoints.Domain.Accounts;

// Balances from an imported list. Each is as of a time, and includes all that occurred up to then.
public sealed partial class Account
{
    /// <summary>Adds the listed points as one lot. Corrections offset all history up to that time.</summary>
    /// <param name="now">The time that the list is as of. An import must have begun.</param>
    public Result<LedgerEntry> SetBalance(
        ListedBalance listed, Rulebook rulebook, OperationOrigin origin, DateTimeOffset now)
    {
        RequireCaughtUp(now);
        if (listed.ExpiresAt <= now)
        {
            return Refusal.Invalid("expires", "must be later than the time that the list is as of");
        }

        if (RefuseToAdd(listed.Points) is { } refusal)
        {
            return refusal;
        }

        if (HasEntries)
        {
            RequireHistory();
        }

        var program = rulebook.InForceAt(now);
        var draft = new EntryDraft(EntryType.Adjust, now, origin);
        var explanation = new Explanation
        {
            ProgramVersion = program.Version,
            BalanceList = listed.List,
            OwnExpiry = listed.ExpiresAt,
            TierCredit = [new(TierCredit.MonthOf(now, program.TimeZone), listed.TierCreditUnder(program.Tiers))],
        };
        var lot = NewLot(draft, ListedBalance.LotSize, program, listed.ExpiresAt);
        List<LotShare> filled = [inventory.IssueListed(lot, listed.Points)];
        var entry = HasEntries
            ? ReconcileCredit(draft, explanation, filled, now)
            : PostFilled(draft, explanation, filled, now, now);
        var isLatest = (journal.History?.ListedAt ?? now) <= now;
        if (isLatest)
        {
            Change(membership => membership.Listed(now, listed.GrantUnder(program.Tiers, now), program.Tiers));
        }

        return entry;
    }

    /// <summary>Whether what occurred at that time is included in a listed balance, and so moves no points.</summary>
    public bool IsInListedBalance(DateTimeOffset at) => at <= Membership?.ListedAt;

    /// <summary>The tier that a purchase earns at. One from before a list gains nothing from that list.</summary>
    private TierLevel? TierFor(DateTimeOffset purchasedAt, ProgramRules program, DateTimeOffset now)
    {
        if (program.Tiers.CountsSpend)
        {
            return TierCredit.StatusAt(SpendIn(program.Currency), program, now, GrantFor(purchasedAt)).Level;
        }

        var credit = journal.State.TierCredit;
        if (program.Tiers.Levels.Count > 0 && IsInListedBalance(purchasedAt))
        {
            RequireHistory();
            credit = journal.History!.ListedCredit.Select(month => month with { Points = -month.Points })
                .Aggregate(credit, TierCredit.Add);
        }

        return TierCredit.StatusAt(credit, program, now, GrantFor(purchasedAt)).Level;
    }

    private TierGrant? GrantFor(DateTimeOffset purchasedAt) =>
        IsInListedBalance(purchasedAt) && Membership!.Tier == Membership.ListedTier ? null : Membership?.Tier;
}
