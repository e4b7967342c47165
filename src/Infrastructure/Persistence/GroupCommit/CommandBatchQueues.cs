using System.Collections.Concurrent;
using LoyaltyPoints.Domain.Tenancy;
using LoyaltyPoints.Infrastructure.Persistence.Accounts;
using LoyaltyPoints.Infrastructure.Persistence.Connections;
using LoyaltyPoints.Infrastructure.Telemetry;

namespace LoyaltyPoints.Infrastructure.Persistence.GroupCommit;

/// <summary>A lane for each tenant. Only a few groups run at once in all, so that under load each is full.</summary>
internal sealed class CommandBatchQueues(
    EfTransactionManager transactions,
    AccountLocks locks,
    Database database,
    InfrastructureSettings settings,
    Instrumentation telemetry,
    TimeProvider clock) : IDisposable
{
    private readonly ConcurrentDictionary<TenantId, CommandBatchQueue> byTenant = new();
    private readonly SemaphoreSlim turns = new(Math.Max(1, database.GroupConnections));

    /// <summary>
    /// Bounds the transactions that may sit waiting for a lock, so that lanes still find a connection.
    /// </summary>
    public TenantConcurrencyLimiter Blocking { get; } = new(database.Settings.MaxPoolSize / 3);

    public void Add(TenantId tenant, PendingRequest pending) =>
        byTenant.GetOrAdd(tenant, static (id, self) => self.Create(id), this).Add(pending);

    public void Dispose() => turns.Dispose();

    private CommandBatchQueue Create(TenantId tenant) =>
        new(tenant, transactions, locks, Blocking, turns, settings, telemetry, clock);
}
