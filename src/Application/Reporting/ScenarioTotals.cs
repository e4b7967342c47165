namespace LoyaltyPoints.Application.Reporting;

/// <summary>Adds entries and accounts up to one side of a comparison.</summary>
internal sealed class ScenarioTotals(ProgramRules program, DateTimeOffset now)
{
    private readonly Dictionary<string, TierCount> tiers = [];
    private PointMovements moved;
    private decimal owed;

    public void Add(LedgerEntry entry) => moved = moved.With(entry.Type, entry.Points.Value);

    public void Add(Account account)
    {
        if (account.ClosedAt is null)
        {
            var tier = account.TierAt(now, program).Level?.Name;
            var total = account.Balance.Total().Value;
            var count = tiers.GetValueOrDefault(tier ?? "") ?? new TierCount(tier, 0, 0);
            tiers[tier ?? ""] = count with { Members = count.Members + 1, Points = count.Points + total };
            owed += Math.Max(0, total);
        }
    }

    public Scenario ToScenario()
    {
        var counts = tiers.Values;
        var totals = new LedgerTotals(counts.Sum(tier => tier.Members), moved, counts.Sum(tier => tier.Points), owed);
        return new Scenario(Summary.Of(totals, program), TierMix.Of(counts, program).Items);
    }
}
