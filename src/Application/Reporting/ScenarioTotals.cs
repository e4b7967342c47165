using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>Adds entries, accounts and refusals up to one side of a comparison.</summary>
internal sealed class ScenarioTotals(ProgramRules program, DateTimeOffset now)
{
    private const int MaxExamples = 20;

    private readonly Dictionary<string, TierCount> tiers = [];
    private readonly Dictionary<BonusKind, decimal> bonuses = [];
    private PointMovements moved;
    private decimal owed, refusedPoints;
    private long refusedRedemptions, refusedOthers;

    public List<EntrySummary> RefusedExamples { get; } = [];

    public ProgramRules Program => program;

    public void Add(LedgerEntry entry)
    {
        moved = moved.With(entry.Type, entry.Points.Value);
        if (entry.Type == EntryType.Earn && entry.BonusKind() is { } kind)
        {
            bonuses[kind] = bonuses.GetValueOrDefault(kind) + entry.Points.Value;
        }
    }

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

    public void AddRefused(LedgerEntry recorded)
    {
        if (recorded.Type is not (EntryType.Redeem or EntryType.Capture))
        {
            refusedOthers++;
            return;
        }

        refusedRedemptions++;
        refusedPoints -= recorded.Points.Value;
        if (RefusedExamples.Count < MaxExamples)
        {
            RefusedExamples.Add(EntrySummary.Of(recorded));
        }
    }

    public Scenario ToScenario()
    {
        var counts = tiers.Values;
        var totals = new LedgerTotals(counts.Sum(tier => tier.Members), moved, counts.Sum(tier => tier.Points), owed);
        return new Scenario(
            Summary.Of(totals, program),
            TierMix.Of(counts, program).Items,
            [.. Enum.GetValues<BonusKind>().Select(kind => new BonusTotal(kind, bonuses.GetValueOrDefault(kind)))],
            (moved.Earned - moved.ClawedBack - moved.Expired) * program.PointValue.Value,
            refusedRedemptions,
            refusedPoints,
            refusedOthers);
    }
}
