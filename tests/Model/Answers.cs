using System.Globalization;

namespace LoyaltyPoints.Model;

/// <summary>The answer to an operation.</summary>
/// <param name="Code"><see cref="Applied"/>, <see cref="Repeated"/>, or the code of the refusal.</param>
public sealed record Outcome(string Code, long Points = 0, ModelBalance? Balance = null)
{
    public const string Applied = "applied";
    public const string Repeated = "repeated";

    public bool IsRefused => Balance is null;
}

/// <summary>A member's balance.</summary>
public sealed record ModelBalance(long Available, long Pending = 0, long Held = 0)
{
    public long Total => Available + Pending + Held;
}

/// <summary>What a read of a member shows.</summary>
/// <param name="Expiring">See <see cref="Schedule"/>.</param>
public sealed record ModelMemberView(string Id, ModelBalance Balance, string? Tier, long TierCredit, string Expiring)
{
    /// <summary>Coming expiries as one text, which compares by value and reads well in a failure.</summary>
    public static string Schedule(IEnumerable<(long Points, DateTimeOffset At)> expiring) => string.Join(
        ", ",
        expiring.Select(due => string.Create(CultureInfo.InvariantCulture, $"{due.Points} at {due.At.UtcDateTime:O}")));
}

/// <summary>The summary report.</summary>
public sealed record Totals(
    long Members,
    long Earned,
    long ClawedBack,
    long Redeemed,
    long Expired,
    long Adjusted,
    long Outstanding,
    decimal Liability);
