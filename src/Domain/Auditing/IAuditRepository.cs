using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Domain.Auditing;

/// <summary>Stores audit records, which are only ever added and commit with the change they describe.</summary>
public interface IAuditRepository
{
    Task AppendAsync(
        ITransactionContext transaction, IReadOnlyList<AuditRecord> records, CancellationToken cancellation);
}
