namespace LoyaltyPoints.Application.Identity;

/// <summary>The current tenant's console sessions that have signed out, kept for as long as a cookie lasts.</summary>
public interface IEndedSessions
{
    Task AddAsync(string session, CancellationToken cancellationToken);

    Task<bool> ContainsAsync(string session, CancellationToken cancellationToken);
}
