namespace LoyaltyPoints.Model.Rules;

/// <summary>What a version of the program does to the points that are alive when it takes over.</summary>
/// <param name="Restarts">True for <c>apply</c>, and false for <c>extend</c>.</param>
internal sealed record ModelExpiryChange(DateTimeOffset At, ModelExpiryRule Rule, string Zone, bool Restarts)
{
    private static readonly List<string> Choices = ["keep", "extend", "apply"];

    /// <param name="versions">In the order of saving.</param>
    public static IEnumerable<ModelExpiryChange> Of(List<SavedProgram> versions)
    {
        var (before, done) = (ModelProgram.Default, 0);
        foreach (var (plan, _, at) in versions.Where(TakesOver).OrderBy(version => version.At))
        {
            var isSame = plan.Expiry == before.Expiry;
            var asked = Choices.IndexOf(plan.ExistingPoints ?? "extend");
            var isMore = !isSame || asked > done;
            if (asked > 0 && (isMore || (plan.TimeZone != before.TimeZone && plan.Expiry.Kind != "inactivity")))
            {
                yield return new(at, plan.Expiry, plan.TimeZone, Restarts: isMore && Choices[asked] == "apply");
            }

            // A rule that covers all time has reached every point, as if it were extended.
            (before, done) = (plan, Math.Max(isMore ? asked : done, at == DateTimeOffset.MinValue ? 1 : 0));
        }

        bool TakesOver(SavedProgram version, int index) => index == versions.Index()
            .Where(other => other.Item.At <= version.At && (other.Index <= index || other.Item.SavedAt < version.At))
            .OrderBy(other => other.Item.Plan.EffectiveFrom).Last().Index;
    }

    /// <param name="end">When the lot would expire without the change.</param>
    public Lifetime For(ModelLot pile, DateTimeOffset? end, DateTimeOffset? lastActivity)
    {
        var (old, idle) = (pile.Lifetime, Rule.Kind == "inactivity" ? new ModelInactivityRule(Rule, Zone) : null);
        var newEnd = Rule.EndAfter(idle is null ? pile.Since : lastActivity ?? pile.Born, Zone);
        return old switch
        {
            { IsOwn: true } => old,
            _ when Restarts || newEnd is null => new(Rule.EndAfter(pile.Born > At ? pile.Born : At, Zone), idle),
            _ when end is null => old,
            _ when idle is null => newEnd > end ? old with { Date = newEnd } : old,
            { Idle: { } rule } when !Outlasts(rule.Period) =>
                lastActivity is not null && newEnd > end ? old with { Date = newEnd } : old,
            _ => new(newEnd < end ? end : lastActivity is null ? newEnd : null, idle),
        };
    }

    private bool Outlasts(ModelExpiryRule other) =>
        Rule.Months > other.Months || (Rule.Days ?? 28 * Rule.Months) > (other.Days ?? 31 * other.Months);
}

/// <summary>A version of the program.</summary>
/// <param name="At">When it takes over, unless it is superseded by then.</param>
internal sealed record SavedProgram(ModelProgram Plan, DateTimeOffset SavedAt, DateTimeOffset At);
