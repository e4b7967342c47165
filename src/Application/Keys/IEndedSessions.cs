namespace LoyaltyPoints.Application.Keys;

/// <summary>The current tenant's console sessions that were signed out of, for as long as a cookie can last.</summary>
public interface IEndedSessions
{
    Task AddAsync(string session, CancellationToken cancellation);

    Task<bool> ContainsAsync(string session, CancellationToken cancellation);
}
