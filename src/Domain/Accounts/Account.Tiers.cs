using LoyaltyPoints.Domain.Events;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Domain.Accounts;

// Tiers. A member's tier is always worked out from their credit; the stored name only serves to notice a change.
public sealed partial class Account
{
    private IReadOnlyList<TierChanged> tierChanges = [];

    public TierStanding TierAt(DateTimeOffset now, ProgramRules program) =>
        TierCredit.Standing(state.TierCredit, program, now);

    /// <summary>Notes a change of tier since the last review, and tells whether there was one.</summary>
    public bool ReviewTier(Rulebook rulebook, DateTimeOffset now)
    {
        var program = rulebook.InForceAt(now);
        var tier = program.Tiers.Levels.Count == 0 ? null : TierAt(now, program).Level?.Name;
        if (tier == state.Tier || ClosedAt is not null)
        {
            return false;
        }

        tierChanges = [.. tierChanges, new TierChanged(Id, now, state.Tier, tier)];
        state = state with { Tier = tier };
        return true;
    }
}
