using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Programs;

/// <summary>The time zone in which a program counts days and months.</summary>
[JsonConverter(typeof(TextValueConverter<Zone>))]
public readonly record struct Zone : ITextValue<Zone>
{
    private readonly TimeZoneInfo rules;

    private Zone(TimeZoneInfo rules) => this.rules = rules;

    public static string Rule => "must be an IANA time zone, such as Europe/London";

    public static Zone Utc { get; } = new(TimeZoneInfo.Utc);

    public static Zone? Parse(string text)
    {
        // The zone database is a folder, with other files in it and entries that differ from machine to machine.
        var looksLikeName = text.Length is > 0 and <= 64
            && char.IsAsciiLetter(text[0])
            && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '/' or '_' or '-' or '+')
            && text is not ("localtime" or "posixrules");
        return looksLikeName && TimeZoneInfo.TryFindSystemTimeZoneById(text, out var found) ? new Zone(found) : null;
    }

    public DateTime LocalTime(DateTimeOffset instant) => TimeZoneInfo.ConvertTime(instant, rules).DateTime;

    public DateOnly Day(DateTimeOffset instant) => DateOnly.FromDateTime(LocalTime(instant));

    public bool IsStartOfDay(DateTimeOffset instant) => Day(instant.AddTicks(-1)) != Day(instant);

    /// <summary>The first instant after a local day, also where a clock change skips or repeats midnight.</summary>
    public DateTimeOffset EndOf(DateOnly day)
    {
        var midnight = new DateTimeOffset(day.AddDays(1), TimeOnly.MinValue, TimeSpan.Zero);
        var byOffsetBefore = midnight - rules.GetUtcOffset(midnight.AddDays(-1));
        var byOffsetAfter = midnight - rules.GetUtcOffset(midnight.AddDays(1));
        var (first, second) = byOffsetBefore < byOffsetAfter
            ? (byOffsetBefore, byOffsetAfter)
            : (byOffsetAfter, byOffsetBefore);
        return Day(first) > day ? first : second;
    }

    /// <summary>A repeated local time gives its first instant. A skipped one uses the earlier offset.</summary>
    public DateTimeOffset InstantOf(DateTime local)
    {
        var asUtc = new DateTimeOffset(local.Ticks, TimeSpan.Zero);
        var byOffsetBefore = asUtc - rules.GetUtcOffset(asUtc.AddDays(-1));
        var byOffsetAfter = asUtc - rules.GetUtcOffset(asUtc.AddDays(1));
        return LocalTime(byOffsetBefore) != local && LocalTime(byOffsetAfter) == local ? byOffsetAfter : byOffsetBefore;
    }

    public override string ToString() => rules.Id;
}
