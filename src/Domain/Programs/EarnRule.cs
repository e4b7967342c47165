using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Programs;

/// <summary>How an amount turns into points.</summary>
public sealed record EarnRule
{
    /// <summary>The points for each step.</summary>
    public Points Points { get; init; } = new(1);

    /// <summary>The amount of one step.</summary>
    public Money Per { get; init; } = new(1m);

    public Rounding Rounding { get; init; } = Rounding.Down;

    /// <summary>Whether part of a step earns nothing.</summary>
    public bool WholeSteps { get; init; }

    /// <summary>A smaller purchase earns nothing, bonuses included.</summary>
    public Money? MinimumAmount { get; init; }

    /// <summary>The most that one purchase earns, bonuses included.</summary>
    public Points? MaximumPoints { get; init; }

    /// <summary>The kinds of an order's lines that count. By default all but "giftCard".</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<LineKind>? On { get; init; }

    /// <summary>Rates by sku or category. The first that matches a line applies to it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ItemRule>? Items { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public EarnCap? Cap { get; init; }

    /// <summary>The rule as a purchase stores it, without the long parts that stay in the program's version.</summary>
    internal EarnRule Compact => (On, Items, Cap) is (null, null, null)
        ? this
        : this with { On = null, Items = null, Cap = null };

    internal LineWorking Evaluate(OrderLine line)
    {
        var earns = On?.Contains(line.Kind) ?? line.Kind != LineKind.GiftCard;
        var rule = earns ? Items?.FirstOrDefault(item => GoodsMatcher.Match(item.Skus, item.Categories, line)) : null;
        return new LineWorking(line.Kind, new Money(line.Left))
        {
            Sku = line.Sku,
            Categories = line.Categories,
            Excluded = !earns ? Exclusion.Kind : rule?.Multiplier?.Value == 0 ? Exclusion.Rule : null,
            Multiplier = rule?.Multiplier,
        };
    }
}

/// <summary>A rate for lines with one of these skus or categories, in any case.</summary>
public sealed record ItemRule
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [RequiredField(Or = [nameof(Categories)])]
    public IReadOnlyList<string>? Skus { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>With 0, the lines do not count at all.</summary>
    [RequiredField]
    public Multiplier? Multiplier { get; init; }
}

/// <summary>The most that a member's purchases earn in one period, net of their refunds.</summary>
public sealed record EarnCap
{
    [RequiredField]
    public Points? Points { get; init; }

    /// <summary>A period of the calendar, in the program's zone. A week starts on Monday.</summary>
    [RequiredField]
    public CapPeriod? Per { get; init; }

    internal (DateTimeOffset From, DateTimeOffset Until) PeriodOf(DateTimeOffset time, Zone zone) =>
        PeriodOf(Per, time, zone);

    internal static (DateTimeOffset From, DateTimeOffset Until) PeriodOf(CapPeriod? per, DateTimeOffset time, Zone zone)
    {
        var day = zone.Day(time);
        var (first, days) = per switch
        {
            CapPeriod.Day => (day, 1),
            CapPeriod.Week => (day.AddDays(-(((int)day.DayOfWeek + 6) % 7)), 7),
            CapPeriod.Month => (day.AddDays(1 - day.Day), DateTime.DaysInMonth(day.Year, day.Month)),
            _ => (day.AddDays(1 - day.DayOfYear), DateTime.IsLeapYear(day.Year) ? 366 : 365),
        };
        return (zone.EndOf(first.AddDays(-1)), zone.EndOf(first.AddDays(days - 1)));
    }
}

public enum CapPeriod
{
    Day,
    Week,
    Month,
    Year,
}

/// <summary>How a fraction of a point is rounded. With "nearest", halves go up.</summary>
public enum Rounding
{
    Down,
    Up,
    Nearest,
}
