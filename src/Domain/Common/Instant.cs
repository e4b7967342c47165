using System.Globalization;
using System.Text.RegularExpressions;

namespace LoyaltyPoints.Domain.Common;

/// <summary>Times as the ledger keeps them: in UTC and whole microseconds, so that a hash survives storage.</summary>
public static partial class Instant
{
    public const string Rule = "must be a time from the year 1900 on, with an offset, such as 2025-01-31T09:30:00Z";

    /// <summary>How far a caller's clock may run ahead of ours.</summary>
    public static readonly TimeSpan MaxClockSkew = TimeSpan.FromMinutes(5);

    [GeneratedRegex(@"^[0-9]{4}-[0-9]{2}-[0-9]{2}[Tt ][0-9:]{5,8}(\.[0-9]{1,12})?([Zz]|[+-][0-9]{2}:?[0-9]{2})\z")]
    private static partial Regex WithOffset { get; }

    public static DateTimeOffset From(DateTimeOffset time) =>
        new(time.UtcTicks - (time.UtcTicks % TimeSpan.TicksPerMicrosecond), TimeSpan.Zero);

    public static DateTimeOffset? Parse(string text) =>
        WithOffset.IsMatch(text)
        && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
        && time.UtcDateTime.Year >= 1900
            ? From(time)
            : null;

    public static string Format(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFF'Z'", CultureInfo.InvariantCulture);

    /// <summary>The earlier of two times, where null means never.</summary>
    public static DateTimeOffset? Earliest(DateTimeOffset? left, DateTimeOffset? right) =>
        left is null || right < left ? right : left;

    public static DateTimeOffset Latest(DateTimeOffset left, DateTimeOffset? right) =>
        right > left ? right.Value : left;
}
