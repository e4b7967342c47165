using System.Globalization;
using System.Text.Json;

namespace LoyaltyPoints.Domain.Tests.Support;

/// <summary>Short spellings of the values that tests start from.</summary>
internal static class Given
{
    /// <summary>A time or a date; UTC unless it says otherwise.</summary>
    public static DateTimeOffset At(string text) =>
        DateTimeOffset.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal).ToUniversalTime();

    public static T Parsed<T>(string json) => JsonSerializer.Deserialize<T>(json, ModelJson.Options)!;

    public static OperationOrigin OriginOf(string reference) => new(Reference.Restore(reference), [1], EntryNote.None);
}
