namespace LoyaltyPoints.Application.Common;

/// <summary>The ids of what is accepted only once: messages, and connection codes.</summary>
public interface IInboxRepository
{
    /// <summary>False if the id is there already. It waits for another transaction that is claiming it.</summary>
    Task<bool> ClaimAsync(
        ITransactionContext transaction, string source, string id, DateTimeOffset now,
        CancellationToken cancellationToken);
}
