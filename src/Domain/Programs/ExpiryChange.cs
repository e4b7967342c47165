namespace LoyaltyPoints.Domain.Programs;

/// <summary>What a version's expiry rule does to the points that members already have.</summary>
public enum ExistingPoints
{
    /// <summary>They keep their expiry.</summary>
    Keep,

    /// <summary>They get the new rule wherever it gives them longer.</summary>
    Extend,

    /// <summary>They get the new rule, counted from the change.</summary>
    Apply,
}

/// <summary>An instant at which a version's expiry rule reaches existing points.</summary>
/// <param name="Replaces">The version that was in force until then.</param>
public sealed record ExpiryChange(ProgramRules Program, DateTimeOffset At, ExistingPoints Reach, int Replaces)
{
    public int Version => Program.Version;

    /// <summary>The first instant at which it can take points that would otherwise have lasted.</summary>
    public DateTimeOffset? FirstLossAt { get; } = Reach != ExistingPoints.Apply ? null
        : Program.Expiry.Kind == ExpiryKind.Inactivity ? Program.Expiry.Inactivity(Program.TimeZone).ExpiryAfter(At)
        : Program.Expiry.FixedExpiry(At, Program.TimeZone);

    /// <summary>The changes that a program's versions make, in time order.</summary>
    internal static List<ExpiryChange> Of(Rulebook rulebook)
    {
        List<ExpiryChange> changes = [];
        var before = rulebook.Versions.LastOrDefault(version => version.EffectiveFrom is null) ?? new ProgramRules();
        var canExpire = false;

        // How far the rule has reached since it was set. Asking for no more than that again moves nothing.
        var reached = before.ExistingPoints is ExistingPoints.Apply ? ExistingPoints.Apply : ExistingPoints.Extend;
        foreach (var version in rulebook.Versions.Where(rulebook.TakesOver).OrderBy(version => version.TakesOverAt))
        {
            canExpire |= before.Expiry.Kind != ExpiryKind.Never;
            reached = version.Expiry.IsSameAs(before.Expiry) ? reached : ExistingPoints.Keep;
            var asked = version.ExistingPoints ?? ExistingPoints.Keep;
            var movesMidnight = version.TimeZone.ToString() != before.TimeZone.ToString()
                && version.Expiry.Kind is ExpiryKind.Rolling or ExpiryKind.Calendar;
            var reach = asked > reached ? asked
                : asked != ExistingPoints.Keep && movesMidnight ? ExistingPoints.Extend
                : ExistingPoints.Keep;
            if (reach == ExistingPoints.Apply || (reach == ExistingPoints.Extend && canExpire))
            {
                changes.Add(new ExpiryChange(version, version.TakesOverAt!.Value, reach, before.Version));
            }

            (before, reached) = (version, asked > reached ? asked : reached);
        }

        return changes;
    }
}
