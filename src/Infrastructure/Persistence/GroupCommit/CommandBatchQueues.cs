using System.Collections.Concurrent;
using LoyaltyPoints.Infrastructure.Persistence.Accounts;
using LoyaltyPoints.Infrastructure.Persistence.Connections;
using LoyaltyPoints.Infrastructure.Telemetry;

namespace LoyaltyPoints.Infrastructure.Persistence.GroupCommit;

/// <summary>A queue of commands for each tenant. Few groups run at once in all, so under load each is full.</summary>
internal sealed class CommandBatchQueues(
    EfTransactionManager transactions,
    AccountLocks locks,
    Database database,
    InfrastructureSettings settings,
    Instrumentation telemetry,
    TimeProvider clock) : IDisposable
{
    private readonly ConcurrentDictionary<TenantId, BatchQueue> byTenant = new();
    private readonly SemaphoreSlim turns = new(Math.Max(1, database.GroupConnections));

    /// <summary>Limits the transactions that may wait for a lock, so that connections remain for groups.</summary>
    public TenantConcurrencyLimiter Blocking { get; } = new(database.Settings.MaxPoolSize / 3);

    public void Add(TenantId tenant, PendingRequest pending) =>
        byTenant.GetOrAdd(tenant, static (id, self) => self.Create(id), this).Add(pending);

    public void Dispose() => turns.Dispose();

    private BatchQueue Create(TenantId tenant) =>
        new GroupCommitter(tenant, transactions, locks, Blocking, settings, telemetry, clock).CreateMainQueue(turns);
}
