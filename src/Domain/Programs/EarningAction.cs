using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Programs;

/// <summary>Something other than a purchase for which a member gets points, such as a review or a visit.</summary>
public sealed record EarningAction
{
    /// <summary>Taken from the route.</summary>
    public string Id { get; init; } = "";

    /// <summary>What members see. By default the id.</summary>
    public string? Name { get; init; }

    /// <summary>The name in other languages, by their tags, such as {"de": "Ein Besuch"}.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, string>? Names { get; init; }

    [RequiredField]
    public Points Points { get; init; }

    /// <summary>If null, a member may have it any number of times.</summary>
    public ActionLimit? Limit { get; init; }

    /// <summary>What gives it by itself. At most one action has each trigger.</summary>
    public ActionTrigger? Trigger { get; init; }

    /// <summary>Whether a till may give it. A till never gives one that has a trigger.</summary>
    public bool AtTill { get; init; } = true;

    public bool SuitsTill() => AtTill && Trigger is null;

    /// <param name="uses">How often the member has had it in the limit's period.</param>
    public Refusal? RefuseAfter(int uses) => uses >= Limit?.Count
        ? new(RefusalCode.ActionLimitReached, "The member has had this action as often as its limit allows.")
        : null;
}

/// <summary>How often one member may have an action.</summary>
public sealed record ActionLimit
{
    public static ActionLimit Once { get; } = new() { Count = 1, Per = ActionPeriod.Ever };

    [RequiredField]
    public int? Count { get; init; }

    /// <summary>A period of the calendar, in the program's zone. A week starts on Monday.</summary>
    [RequiredField]
    public ActionPeriod? Per { get; init; }

    /// <summary>The start of the period that a time is in. Null for "ever".</summary>
    public DateTimeOffset? StartAt(DateTimeOffset time, Zone zone) =>
        Per == ActionPeriod.Ever ? null : EarnCap.PeriodOf((CapPeriod?)Per, time, zone).From;
}

public enum ActionPeriod
{
    Day = CapPeriod.Day,
    Week = CapPeriod.Week,
    Month = CapPeriod.Month,
    Year = CapPeriod.Year,
    Ever,
}

public enum ActionTrigger
{
    /// <summary>The member agrees to promotional mail.</summary>
    Marketing,

    /// <summary>A shop's plugin reports an approved review of a product that was bought.</summary>
    Review,
}
