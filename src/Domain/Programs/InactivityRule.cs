using System.Globalization;
using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Programs;

/// <summary>
/// How long points outlast the member's latest earn or spend: an ISO 8601 period and a zone, such as
/// "P12M Europe/London". A change of the expiry rule can add a time before which the points do not expire.
/// </summary>
[JsonConverter(typeof(TextValueConverter<InactivityRule>))]
public readonly record struct InactivityRule : ITextValue<InactivityRule>
{
    private readonly string? text;

    private InactivityRule(string text) => this.text = text;

    public static string Rule => "must be a period and a time zone, such as P12M Europe/London";

    /// <summary>For points whose expiry does not depend on activity.</summary>
    public static InactivityRule None => default;

    /// <summary>The time before which the points do not expire, if any.</summary>
    internal DateTimeOffset? Floor => Parts().Floor;

    public static InactivityRule Restore(string text) => text.Length == 0 ? None : new InactivityRule(text);

    static InactivityRule? ITextValue<InactivityRule>.Parse(string text) => Restore(text);

    public override string ToString() => text ?? "";

    internal static InactivityRule Of(int? days, int? months, Zone zone) =>
        new(days is null ? $"P{months}M {zone}" : $"P{days}D {zone}");

    /// <summary>The same period, for points that last until that time in any case.</summary>
    internal InactivityRule NotBefore(DateTimeOffset floor) =>
        new($"{string.Join(' ', ToString().Split(' ')[..2])} {Instant.Format(floor)}");

    internal DateTimeOffset ExpiryAfter(DateTimeOffset activity)
    {
        var (days, months, zoneName, floor) = Parts();
        var zone = Zone.Parse(zoneName) ?? throw new TimeZoneNotFoundException($"No time zone {zoneName} here.");
        return Instant.Latest(ExpiryRule.PeriodEnd(activity, days, months, zone), floor);
    }

    /// <summary>Whether its period is another, and never ends before the other's, whenever the two start.</summary>
    internal bool Outlasts(InactivityRule other)
    {
        var (own, others) = (Parts(), other.Parts());
        if (own.Months is not null && others.Months is not null)
        {
            return own.Months > others.Months;
        }

        // Months differ in length, in a cycle of four years. Midnight in two zones can be more than a day apart.
        var margin = own.Zone == others.Zone ? 0 : 2;
        return own.Days != others.Days && Enumerable.Range(0, 48).Select(new DateOnly(2024, 1, 1).AddMonths).All(
            start => start.AddMonths(own.Months ?? 0).AddDays(own.Days ?? 0)
                >= start.AddMonths(others.Months ?? 0).AddDays((others.Days ?? 0) + margin));
    }

    private (int? Days, int? Months, string Zone, DateTimeOffset? Floor) Parts()
    {
        var parts = ToString().Split(' ');
        var count = int.Parse(parts[0].AsSpan()[1..^1], CultureInfo.InvariantCulture);
        DateTimeOffset? floor = parts is [_, _, var time]
            ? DateTimeOffset.Parse(time, CultureInfo.InvariantCulture)
            : null;
        return parts[0].EndsWith('D') ? (count, null, parts[1], floor) : (null, count, parts[1], floor);
    }
}
