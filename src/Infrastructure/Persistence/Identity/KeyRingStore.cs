using LoyaltyPoints.Application.Identity;

namespace LoyaltyPoints.Infrastructure.Persistence.Identity;

internal sealed class KeyRingStore(
    EfTransactionManager transactions, InfrastructureSettings settings, TimeProvider clock)
    : IKeyRingStore
{
    public Task<List<string>> ReadAsync() => transactions.QueryRegistryAsync(
        null, database => database.Set<KeyRingRow>().Select(row => row.Xml).ToListAsync(), CancellationToken.None);

    public Task AddAsync(string key) =>
        transactions.RunAsync(new TransactionPlan(null, IsSnapshot: false, settings.LockTimeout), async context =>
        {
            await TenantRegistry.LockAsync(context, CancellationToken.None);
            var database = await context.DatabaseAsync(CancellationToken.None);
            var lately = clock.Now().AddMinutes(-10);
            if (!await database.Set<KeyRingRow>().AnyAsync(row => row.AddedAt > lately))
            {
                await database.InsertAsync(new KeyRingRow(clock.Now(), key), CancellationToken.None);
            }
        }, CancellationToken.None);
}
