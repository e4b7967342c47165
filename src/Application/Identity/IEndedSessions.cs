namespace LoyaltyPoints.Application.Identity;

/// <summary>The current tenant's console sessions that were signed out of, for as long as a cookie can last.</summary>
public interface IEndedSessions
{
    Task AddAsync(string session, CancellationToken cancellationToken);

    Task<bool> ContainsAsync(string session, CancellationToken cancellationToken);
}
