namespace LoyaltyPoints.Domain.Auditing;

/// <summary>Stores audit records, append-only and in the same transaction as their change.</summary>
public interface IAuditRepository
{
    Task AppendAsync(
        ITransactionContext transaction, IReadOnlyList<AuditRecord> records, CancellationToken cancellationToken);

    Task<Actor> AuthorOfAsync(ITransactionContext transaction, Guid entry, CancellationToken cancellationToken);

    /// <summary>Who last did something to an account's voucher or the like, if anyone has.</summary>
    Task<Actor?> LastAuthorAsync(
        ITransactionContext transaction, Guid account, string action, string subject,
        CancellationToken cancellationToken);

    /// <summary>Everyone who has changed an account, with the time at which they first did.</summary>
    Task<List<(Actor Actor, DateTimeOffset Since)>> AuthorsOfAsync(
        ITransactionContext transaction, Guid account, CancellationToken cancellationToken);
}
