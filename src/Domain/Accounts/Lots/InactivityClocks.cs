namespace LoyaltyPoints.Domain.Accounts.Lots;

/// <summary>The shared expiry of an account's lots under one inactivity rule, and what is left in them.</summary>
public sealed record InactivityClock(InactivityRule Rule, DateTimeOffset ExpiresAt, Points Points);

/// <summary>Activity moves one clock for each rule, and so need not update any lot.</summary>
internal sealed class InactivityClocks(AccountState state)
{
    // A change of the expiry rule can leave a clock for each day of purchase. More than this many are indexed.
    private const int MaxSearched = 8;
    private Dictionary<InactivityRule, int>? positions;

    public IReadOnlyList<InactivityClock> All { get; private set; } = state.Clocks;

    public DateTimeOffset? LastActivityAt { get; private set; } = state.LastActivityAt;

    public bool Has(InactivityRule rule) => All.Any(clock => clock.Rule == rule);

    public DateTimeOffset ExpiryOf(InactivityRule rule)
    {
        if (All.Count <= MaxSearched)
        {
            return All.First(clock => clock.Rule == rule).ExpiresAt;
        }

        if (positions?.Count != All.Count)
        {
            positions = All.Index().ToDictionary(clock => clock.Item.Rule, clock => clock.Index);
        }

        return All[positions[rule]].ExpiresAt;
    }

    public DateTimeOffset? ExpiryOf(Lot lot) =>
        lot.Inactivity == InactivityRule.None ? lot.ExpiresAt : ExpiryOf(lot.Inactivity);

    /// <summary>A lot's place in the spending order, across all queues.</summary>
    public (DateTimeOffset, DateTimeOffset, long, Guid) Rank(Lot lot) => lot.Rank(ExpiryOf(lot));

    public void RecordActivity(DateTimeOffset at)
    {
        LastActivityAt = Instant.Latest(at, LastActivityAt);
        if (All.Count > 0)
        {
            All = [.. All.Select(clock => clock with
            {
                ExpiresAt = Instant.Latest(clock.ExpiresAt, clock.Rule.ExpiryAfter(LastActivityAt.Value)),
            })];
        }
    }

    /// <summary>
    /// Starts a clock for new points. If it ran out before they came, as for an adjustment to a dormant member, it
    /// counts from their arrival, or they would expire at once.
    /// </summary>
    /// <param name="restart">Whether it counts from their arrival in any case.</param>
    public void Start(InactivityRule rule, DateTimeOffset arrival, bool restart = false)
    {
        if (rule == InactivityRule.None)
        {
            return;
        }

        Extend(rule, rule.ExpiryAfter(LastActivityAt ?? arrival));
        if (restart || ExpiryOf(rule) <= arrival)
        {
            Extend(rule, rule.ExpiryAfter(arrival));
        }
    }

    public void Absorb(InactivityClocks other)
    {
        foreach (var clock in other.All)
        {
            Extend(clock.Rule, clock.ExpiresAt);
        }

        if (other.LastActivityAt is { } activity)
        {
            RecordActivity(activity);
        }
    }

    /// <summary>The only way to move a clock back: backdated activity can show that it never restarted.</summary>
    public void Set(List<InactivityExpiry> expiries)
    {
        foreach (var (rule, expiry) in expiries)
        {
            All = [.. All.Select(clock => clock.Rule == rule ? clock with { ExpiresAt = expiry } : clock)];
        }
    }

    public void AddPoints(InactivityRule rule, Points change) =>
        All = [.. All.Select(clock => clock.Rule == rule ? clock with { Points = clock.Points + change } : clock)];

    public void Extend(InactivityRule rule, DateTimeOffset expiry) => All = Has(rule)
        ? [.. All.Select(clock => clock.Rule == rule && clock.ExpiresAt < expiry
            ? clock with { ExpiresAt = expiry }
            : clock)]
        : [.. All, new InactivityClock(rule, expiry, Points.Zero)];
}
