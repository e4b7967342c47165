namespace LoyaltyPoints.Domain.Identity;

/// <summary>A branch, a stall or a web shop.</summary>
public sealed record Location(string Id, string Name);

public interface ILocationRepository
{
    /// <summary>All of them, by name.</summary>
    Task<List<Location>> ListAsync(ITransactionContext? transaction, CancellationToken cancellationToken);

    Task SaveAsync(ITransactionContext transaction, Location location, CancellationToken cancellationToken);
}
