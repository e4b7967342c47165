using System.Globalization;
using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Programs;

/// <summary>
/// How long points outlast the member's latest earn or spend: an ISO 8601 period and a zone, such as
/// "P12M Europe/London". A lot keeps the rule it was earned under, whatever the program says later.
/// </summary>
[JsonConverter(typeof(TextValueConverter<InactivityRule>))]
public readonly record struct InactivityRule : ITextValue<InactivityRule>
{
    private readonly string? text;

    private InactivityRule(string text) => this.text = text;

    public static string Rule => "must be a period and a time zone, such as P12M Europe/London";

    /// <summary>For points whose expiry does not depend on activity.</summary>
    public static InactivityRule None => default;

    public static InactivityRule Restore(string text) => text.Length == 0 ? None : new InactivityRule(text);

    static InactivityRule? ITextValue<InactivityRule>.Parse(string text) => Restore(text);

    public override string ToString() => text ?? "";

    internal static InactivityRule Of(int? days, int? months, Zone zone) =>
        new(days is null ? $"P{months}M {zone}" : $"P{days}D {zone}");

    internal DateTimeOffset ExpiryAfter(DateTimeOffset activity)
    {
        var parts = ToString().Split(' ', 2);
        var count = int.Parse(parts[0].AsSpan()[1..^1], CultureInfo.InvariantCulture);
        var zone = Zone.Parse(parts[1]) ?? throw new TimeZoneNotFoundException($"No time zone {parts[1]} here.");
        return parts[0].EndsWith('D')
            ? ExpiryRule.PeriodEnd(activity, days: count, months: null, zone)
            : ExpiryRule.PeriodEnd(activity, days: null, months: count, zone);
    }
}
