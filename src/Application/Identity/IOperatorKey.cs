namespace LoyaltyPoints.Application.Identity;

/// <summary>The one key that works on every tenant: set by the operator, or else made and stored as a hash.</summary>
public interface IOperatorKey
{
    Task<bool> MatchesAsync(byte[] secretHash, CancellationToken cancellationToken);

    /// <summary>Returns the new secret, or null if a key exists already.</summary>
    Task<string?> CreateIfMissingAsync(CancellationToken cancellationToken);

    /// <summary>Replaces the stored key, and returns the new secret.</summary>
    Task<string> RotateAsync(CancellationToken cancellationToken);
}
