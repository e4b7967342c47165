using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Programs;

/// <summary>Extra points for purchases that meet every condition given.</summary>
public sealed record Promotion
{
    /// <summary>Taken from the route.</summary>
    public string Id { get; init; } = "";

    /// <summary>If left out, when the promotion was first made.</summary>
    public DateTimeOffset? From { get; init; }

    /// <summary>The first instant at which it no longer applies.</summary>
    public DateTimeOffset? Until { get; init; }

    /// <summary>Only the highest multiplier among matching promotions applies.</summary>
    [RequiredField(Or = [nameof(Bonus)])]
    public Multiplier? Multiplier { get; init; }

    /// <summary>The bonuses of all matching promotions add up.</summary>
    public Points? Bonus { get; init; }

    public Money? MinimumAmount { get; init; }

    /// <summary>The purchase needs one of these tags.</summary>
    public IReadOnlyList<string>? Tags { get; init; }

    /// <summary>Days of the week, in the program's zone.</summary>
    public IReadOnlyList<DayOfWeek>? Weekdays { get; init; }

    public DailyHours? Hours { get; init; }

    /// <summary>With these or <c>categories</c>, it matches only such lines of an order.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Skus { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>Whether it matches only a member's first purchase.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? FirstPurchase { get; init; }

    /// <summary>How many of one member's purchases it may match.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? PerMemberLimit { get; init; }

    internal PromotionTerms Terms => new(Id, Multiplier, Bonus, MinimumAmount)
    {
        Skus = Skus is [] ? null : Skus,
        Categories = Categories is [] ? null : Categories,
        PerMemberLimit = PerMemberLimit,
    };

    internal bool IsOpenTo(DateTimeOffset occurredAt, IReadOnlyList<string> tags, Zone zone)
    {
        if (occurredAt < From || occurredAt >= Until)
        {
            return false;
        }

        var local = zone.LocalTime(occurredAt);
        return (Tags is null or [] || Tags.Any(tags.Contains))
            && (Weekdays is null or [] || Weekdays.Contains(local.DayOfWeek))
            && (Hours is null || TimeOnly.FromDateTime(local).IsBetween(Hours.From, Hours.Until));
    }
}

/// <summary>Part of each day in the program's zone. <c>until</c> is exclusive, and may be past midnight.</summary>
public sealed record DailyHours
{
    public TimeOnly From { get; init; }

    public TimeOnly Until { get; init; }
}
