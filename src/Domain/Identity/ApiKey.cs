namespace LoyaltyPoints.Domain.Identity;

/// <summary>A tenant's key. Only the hash of its secret is kept.</summary>
public sealed record ApiKey
{
    public required string Id { get; init; }

    public required string Name { get; init; }

    public required IReadOnlyList<KeyScope> Scopes { get; init; }

    public required byte[] SecretHash { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public DateTimeOffset? RevokedAt { get; init; }

    /// <summary>The id of the location that its entries carry.</summary>
    public string? Location { get; init; }

    /// <summary>Whether a key with these scopes is held to a till's limits.</summary>
    public static bool IsTill(IReadOnlyCollection<KeyScope> scopes) =>
        scopes.Contains(KeyScope.Till) && !scopes.Contains(KeyScope.Write) && !scopes.Contains(KeyScope.Admin);

    public static (ApiKey Key, string Secret) Issue(string name, IEnumerable<KeyScope> scopes, DateTimeOffset now)
    {
        var secret = KeySecret.Generate();
        var key = new ApiKey
        {
            Id = KeySecret.GenerateId(),
            Name = name,
            Scopes = [.. scopes.Distinct().Order()],
            SecretHash = KeySecret.Hash(secret),
            CreatedAt = now,
        };
        return (key, secret);
    }
}

/// <summary>What a key may do: read, send operations, or everything including settings, keys and erasure.</summary>
public enum KeyScope
{
    Read,
    Write,
    Admin,

    /// <summary>Only what a checkout needs: one member at a time, and no points that are not for a purchase.</summary>
    Till,

    /// <summary>Only what a shop's server needs to sign its customers in: tokens, links and quotes.</summary>
    Storefront,
}
