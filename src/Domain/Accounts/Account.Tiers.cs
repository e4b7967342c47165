namespace LoyaltyPoints.Domain.Accounts;

// The member's tier. Where tiers count spend, these methods may ask for the history of it to be loaded.
public sealed partial class Account
{
    /// <summary>Whether the history of spend is loaded, or there is none to load.</summary>
    public bool HasSpendHistory =>
        journal.SpendHistory is not null || (Lineage is [_] && journal.State.Sequence == UnsavedEntries.Count());

    /// <exception cref="NotLoadedException" />
    public TierStatus TierAt(DateTimeOffset now, ProgramRules program) => program.Tiers.CountsSpend
        ? TierCredit.StatusAt(SpendIn(program.Currency), program, now, Membership?.Tier)
        : TierCredit.StatusAt(journal.State.TierCredit, program, now, Membership?.Tier);

    /// <summary>Whether the program's tiers count spend, and the account does not have it at hand.</summary>
    public bool LacksSpend(ProgramRules program) =>
        program.Tiers.CountsSpend && HasEntries && journal.State.Spend?.Currency != program.Currency;

    /// <summary>
    /// Records any change of tier since the last review, and returns whether there was one. The tier always comes from
    /// the credit: the stored name only serves to notice a change.
    /// </summary>
    /// <exception cref="NotLoadedException" />
    public bool ReviewTier(Rulebook rulebook, DateTimeOffset now)
    {
        if (ClosedAt is not null)
        {
            return false;
        }

        var program = rulebook.InForceAt(now);
        journal.KeepSpend(program.Tiers.CountsSpend ? SpendIn(program.Currency) : null);
        var tier = program.Tiers.Levels.Count == 0 ? null : TierAt(now, program).Level?.Name;
        var hasChanged = tier != journal.State.Tier && !AwaitsCorrections;
        if (hasChanged)
        {
            journal.NoteTier(new TierChanged(Id, now, journal.State.Tier, tier));
        }

        return hasChanged;
    }

    /// <summary>Whether the spend that is stored, if any, is what the history adds up to.</summary>
    /// <exception cref="NotLoadedException" />
    public bool SpendAgrees() => journal.State.Spend is not { } kept || kept.IsSameAs(RequireSpend().In(kept.Currency));

    /// <summary>Whether a change to an order's amount needs an entry, even if it moves no points.</summary>
    internal bool FollowsSpend(ProgramRules inForce) =>
        inForce.Tiers.CountsSpend || journal.State.Spend is not null || journal.SpendHistory is not null;

    internal SpendHistory RequireSpend()
    {
        Require(HasSpendHistory ? null : new LoadRequirements { Spend = true });
        if (journal.SpendHistory is null)
        {
            Include(new SpendHistory());
        }

        return journal.SpendHistory!;
    }

    private MonthlySpend SpendIn(string currency) =>
        journal.State.Spend is { } kept && kept.Currency == currency ? kept : RequireSpend().In(currency);
}
