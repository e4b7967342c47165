using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Domain.Accounts.Lots;

/// <summary>The shared expiry of an account's lots under one inactivity rule, and what is left in them.</summary>
public sealed record InactivityClock(InactivityRule Rule, DateTimeOffset ExpiresAt, Points Points);

/// <summary>An account's inactivity clocks. Activity moves a clock, and so need not touch a single lot.</summary>
internal sealed class InactivityClocks(AccountState state)
{
    public IReadOnlyList<InactivityClock> All { get; private set; } = state.Clocks;

    public DateTimeOffset? LastActivityAt { get; private set; } = state.LastActivityAt;

    public DateTimeOffset ExpiryOf(InactivityRule rule) => All.First(clock => clock.Rule == rule).ExpiresAt;

    public DateTimeOffset? ExpiryOf(Lot lot) =>
        lot.Inactivity == InactivityRule.None ? lot.ExpiresAt : ExpiryOf(lot.Inactivity);

    /// <summary>A lot's place in the spending order, across all queues.</summary>
    public (DateTimeOffset, DateTimeOffset, long, Guid) Rank(Lot lot) => lot.Rank(ExpiryOf(lot));

    public void RecordActivity(DateTimeOffset at)
    {
        LastActivityAt = Instant.Latest(at, LastActivityAt);
        foreach (var clock in All)
        {
            Extend(clock.Rule, clock.Rule.ExpiryAfter(LastActivityAt.Value));
        }
    }

    /// <summary>
    /// Readies a clock for new points. If it ran out before they came, as for an adjustment to a dormant member,
    /// it counts from their arrival: they would otherwise be gone as they were given.
    /// </summary>
    /// <param name="afresh">Whether it counts from their arrival in any case.</param>
    public void Start(InactivityRule rule, DateTimeOffset arrival, bool afresh = false)
    {
        if (rule == InactivityRule.None)
        {
            return;
        }

        Extend(rule, rule.ExpiryAfter(LastActivityAt ?? arrival));
        if (afresh || ExpiryOf(rule) <= arrival)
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

    /// <summary>The one way in which a clock goes back: late activity can show that it never had to restart.</summary>
    public void Set(InactivityRule rule, DateTimeOffset expiry) =>
        All = [.. All.Select(clock => clock.Rule == rule ? clock with { ExpiresAt = expiry } : clock)];

    public void Count(InactivityRule rule, Points change) =>
        All = [.. All.Select(clock => clock.Rule == rule ? clock with { Points = clock.Points + change } : clock)];

    private void Extend(InactivityRule rule, DateTimeOffset expiry) => All = All.Any(clock => clock.Rule == rule)
        ? [.. All.Select(clock => clock.Rule == rule && clock.ExpiresAt < expiry
            ? clock with { ExpiresAt = expiry }
            : clock)]
        : [.. All, new InactivityClock(rule, expiry, Points.Zero)];
}
