using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>An account as it stood at one instant, rebuilt from the entries that had occurred by then.</summary>
public sealed class HistoricalAccount(DateTimeOffset at)
{
    private readonly Dictionary<Guid, LotShare> lots = [];
    private readonly List<InactivityExpiry> mergedExpiries = [];
    private IReadOnlyList<MonthCredit> credit = [];
    private Points total;
    private Points held;
    private DateTimeOffset lastActivityAt;
    private LotCollection? replayedLots;

    public bool IsEmpty { get; private set; } = true;

    public Balance Balance
    {
        get
        {
            var pending = replayedLots?.Pending ?? Points.Sum(Live, lot => lot.AvailableAt > at ? lot.Points : default);
            return new Balance(total - pending - held, pending, held);
        }
    }

    public IReadOnlyList<ExpiringPoints> Expiring => [.. replayedLots?.Expiring([]) ?? ExpirySchedule.Of(Live
        .Select(lot => (lot.Points, ExpiresAt: ExpiryOf(lot)))
        .Where(lot => lot.ExpiresAt > at)
        .Select(lot => new ExpiringPoints(lot.Points, lot.ExpiresAt!.Value)))];

    private IEnumerable<LotShare> Live => lots.Values.Where(lot => lot.Points.IsPositive);

    /// <exception cref="NotLoadedException" />
    public TierStatus Tier(Account account, ProgramRules program, TierGrant? grant) => program.Tiers.CountsSpend
        ? TierCredit.StatusAt(account.RequireSpend().In(program.Currency, at), program, at, grant)
        : TierCredit.StatusAt(credit, program, at, grant);

    /// <summary>Counts an entry, if it had occurred by then.</summary>
    public void Add(LedgerEntry entry)
    {
        if (entry.OccurredAt > at)
        {
            return;
        }

        var explanation = entry.Explain();
        IsEmpty = false;
        total += entry.Points;
        held += explanation.Held ?? Points.Zero;
        credit = explanation.TierCredit?.Aggregate(credit, TierCredit.Add) ?? credit;
        lastActivityAt = Instant.Latest(
            lastActivityAt, entry.IsActivity ? entry.OccurredAt : explanation.OtherActivityAt);
        mergedExpiries.AddRange(explanation.OtherExpiries ?? []);
        foreach (var share in (explanation.Lots ?? []).Concat(explanation.Repaid ?? []))
        {
            var before = lots.GetValueOrDefault(share.Lot)?.Points ?? Points.Zero;

            // A backdated earn records an expiry that later activity had already extended, so it is ignored.
            var expiry = entry.IsActivity && share.Inactivity is not null ? null : share.ExpiresAt;
            lots[share.Lot] = share with { Points = before + share.Points, ExpiresAt = expiry };
        }
    }

    /// <summary>
    /// Corrections make the total right at every instant, but the lots only at the present. So this takes the lots from
    /// a replay, provided that it has the ledger's total.
    /// </summary>
    /// <exception cref="NotLoadedException" />
    public void UseReplayedLots(Account account)
    {
        var inventory = account.InventoryAt(at);
        replayedLots = inventory?.Available + inventory?.Lots.Pending + held == total ? inventory!.Lots : null;
    }

    private DateTimeOffset? ExpiryOf(LotShare lot) => lot.Inactivity is { } rule && lastActivityAt != default
        ? mergedExpiries.Where(merged => merged.Inactivity == rule).Select(merged => merged.ExpiresAt)
            .Append(Instant.Latest(rule.ExpiryAfter(lastActivityAt), lot.ExpiresAt))
            .Max()
        : lot.ExpiresAt;
}
