namespace LoyaltyPoints.Domain.Identity;

/// <summary>A device on a counter that several clerks share. Only its browser has the secret.</summary>
public sealed record Till(string Id, string Name, string Location, byte[] SecretHash)
{
    public DateTimeOffset? RemovedAt { get; init; }

    public static (Till Till, string Secret) Register(string name, string location)
    {
        var secret = KeySecret.Random();
        return (new Till(KeySecret.GenerateId(), name, location, KeySecret.Hash(secret)), secret);
    }
}
