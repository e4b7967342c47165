namespace LoyaltyPoints.Domain.Identity;

/// <summary>A person's sign-in. Only their browser has the secret, so a copy of the database cannot forge it.</summary>
public sealed record StaffSession(byte[] SecretHash, string StaffId, DateTimeOffset StartedAt)
{
    public static TimeSpan Life { get; } = TimeSpan.FromHours(12);

    /// <summary>The till whose PIN started it. Such a session can only work that till.</summary>
    public string? TillId { get; init; }

    /// <summary>Where they said that they are.</summary>
    public string? Location { get; init; }
}
