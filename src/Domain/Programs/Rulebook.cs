namespace LoyaltyPoints.Domain.Programs;

/// <summary>Every version of a tenant's program, oldest first, and its promotions and stamp cards.</summary>
public sealed class Rulebook(IReadOnlyList<ProgramRules> versions, IReadOnlyList<Promotion> promotions)
{
    private static readonly ProgramRules Defaults = new();

    public static Rulebook Empty { get; } = new([], []);

    public IReadOnlyList<ProgramRules> Versions => versions;

    public IReadOnlyList<Promotion> Promotions => promotions;

    public StampCards StampCards { get; init; } = StampCards.None;

    public IReadOnlyList<EarningAction> Actions { get; init; } = [];

    public Result<EarningAction> FindAction(string id) => Actions.FirstOrDefault(action => action.Id == id) is { } found
        ? found
        : new Refusal(RefusalCode.ActionNotFound, $"There is no action '{id}'.");

    public EarningAction? ActionFor(ActionTrigger trigger) => Actions.FirstOrDefault(one => one.Trigger == trigger);

    /// <summary>In time order, with those that are still to come.</summary>
    public IReadOnlyList<ExpiryChange> ExpiryChanges => field ??= ExpiryChange.Of(this);

    /// <summary>The latest change of expiry up to an instant.</summary>
    public ExpiryChange? ExpiryChangeBy(DateTimeOffset time) =>
        ExpiryChanges.LastOrDefault(change => change.At <= time);

    public Result<Promotion> FindPromotion(string id) => promotions.FirstOrDefault(offer => offer.Id == id) is { } found
        ? found
        : new Refusal(RefusalCode.PromotionNotFound, $"There is no promotion '{id}'.");

    /// <summary>The version that a purchase of that time earns under. The first also covers earlier times.</summary>
    public ProgramRules InForceAt(DateTimeOffset time) =>
        StartedLast(time, versions) ?? (versions is [var first, ..] ? first : Defaults);

    /// <summary>The version that gave points their value at that time, ignoring any backdated since.</summary>
    public ProgramRules ValuingAt(DateTimeOffset time) =>
        StartedLast(time, [.. versions.Where(version => !(version.BackdatedAt > time))]) ?? Defaults;

    /// <summary>Whether some time has that currency. A version with no start replaces those before it.</summary>
    public bool HasCountedIn(string currency)
    {
        var first = versions.LastOrDefault(version => version.EffectiveFrom is null) ?? Defaults;
        return first.Currency == currency
            || versions.Any(version => version.Version > first.Version && version.Currency == currency);
    }

    public Rulebook With(ProgramRules next) => new([.. versions, next], promotions);

    /// <summary>The version with <see cref="ProgramRules.SupersededBy"/> filled in.</summary>
    public ProgramRules Describe(ProgramRules version)
    {
        var start = version.EffectiveFrom ?? DateTimeOffset.MinValue;
        var successor = versions.Select(other => other.EffectiveFrom ?? start).Where(time => time >= start).Order()
            .Select(InForceAt).FirstOrDefault(other => other.Version != version.Version);
        return version with { SupersededBy = successor?.Version };
    }

    /// <summary>When a tier can next change by itself: as a version starts, or as a month leaves the window.</summary>
    public DateTimeOffset? NextChangeAfter(DateTimeOffset time)
    {
        var program = InForceAt(time);
        var day = program.TimeZone.Day(time);
        var nextVersion = versions.Select(version => version.EffectiveFrom).Where(start => start > time).Min();
        var nextMonth = program.TimeZone.EndOf(day.AddDays(DateTime.DaysInMonth(day.Year, day.Month) - day.Day));
        return program.Tiers.WindowMonths is null ? nextVersion : Instant.Earliest(nextVersion, nextMonth);
    }

    /// <summary>Numbers and dates a draft as the next version.</summary>
    public ProgramRules NextVersion(ProgramRules draft, bool ledgerIsEmpty, DateTimeOffset now) => draft with
    {
        Version = versions.Count + 1,
        Currency = draft.Currency.ToUpperInvariant(),
        EffectiveFrom = draft.EffectiveFrom ?? (ledgerIsEmpty ? null : now),
        BackdatedAt = !ledgerIsEmpty && draft.EffectiveFrom < now ? now : null,
        SupersededBy = null,
        ReplacesScheduled = draft.EffectiveFrom is { } start && (ledgerIsEmpty || start > now)
            && versions.Any(version => version.EffectiveFrom == start) ? true : null,
        ExistingPoints = draft.ExistingPoints ?? DefaultReach(draft, Instant.Latest(now, draft.EffectiveFrom)),
    };

    internal ProgramRules Version(int number) => versions.FirstOrDefault(one => one.Version == number) ?? Defaults;

    /// <summary>Whether it is in force when it starts or is added. No later version can undo that.</summary>
    internal bool TakesOver(ProgramRules version) => version.TakesOverAt is { } at && version == StartedLast(
        at,
        [
            .. versions.Where(other => other.Version <= version.Version || !(other.TakesOverAt >= at)
                || (other.TakesOverAt == at && other.ReplacesScheduled is true)),
        ]);

    private ExistingPoints? DefaultReach(ProgramRules draft, DateTimeOffset start) =>
        InForceAt(start) is { Version: > 0, ExistingPoints: null or ExistingPoints.Keep } before
            && before.Expiry.IsSameAs(draft.Expiry)
            ? before.ExistingPoints
            : ExistingPoints.Extend;

    /// <summary>If two start together, the newer wins. One with no start replaces all before it.</summary>
    private static ProgramRules? StartedLast(DateTimeOffset time, IReadOnlyList<ProgramRules> candidates)
    {
        ProgramRules? last = null;
        foreach (var version in candidates)
        {
            if (version.EffectiveFrom is not { } start || (start <= time && !(start < last?.EffectiveFrom)))
            {
                last = version;
            }
        }

        return last;
    }
}
