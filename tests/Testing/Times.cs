using System.Globalization;

namespace LoyaltyPoints.Testing;

public static class Times
{
    /// <summary>A time or a date; UTC unless it says otherwise.</summary>
    public static DateTimeOffset At(string text) =>
        DateTimeOffset.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal).ToUniversalTime();
}
