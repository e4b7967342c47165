namespace LoyaltyPoints.Application.Identity;

/// <summary>
/// The current tenant's sessions of keys that have signed out, and passkeys' challenges that were answered. They are
/// kept for as long as a cookie lasts.
/// </summary>
public interface IEndedSessions
{
    Task AddAsync(string session, CancellationToken cancellationToken);

    Task<bool> ContainsAsync(string session, CancellationToken cancellationToken);
}
