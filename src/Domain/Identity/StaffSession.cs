namespace LoyaltyPoints.Domain.Identity;

/// <summary>A person's sign-in. Only their browser has the secret, so a copy of the database cannot forge it.</summary>
public sealed record StaffSession(byte[] SecretHash, string StaffId, DateTimeOffset StartedAt)
{
    public static TimeSpan Life { get; } = TimeSpan.FromHours(12);

    /// <summary>The till whose PIN started it. Such a session can only work that till.</summary>
    public string? TillId { get; init; }

    /// <summary>Where they said that they are.</summary>
    public string? Location { get; init; }

    /// <summary>Whether it may change how the person signs in. Later, someone else may be at the screen.</summary>
    public bool IsFreshAt(DateTimeOffset now) => TillId is null && now < StartedAt.AddMinutes(15);

    public static (StaffSession Session, string Secret) Start(StaffAccount person, DateTimeOffset now)
    {
        var secret = KeySecret.Random();
        return (new StaffSession(KeySecret.Hash(secret), person.Id, now), secret);
    }
}
