using LoyaltyPoints.Application.Identity;

namespace LoyaltyPoints.Infrastructure.Persistence.Identity;

internal sealed class KeyRingStore(
    EfTransactionManager transactions, InfrastructureSettings settings, TimeProvider clock)
    : IKeyRingStore
{
    // "keyring" in ASCII. The registry's lock would not do: it is held for as long as a tenant takes to create.
    private const long LockKey = 0x6B657972696E67;

    public Task<List<string>> ReadAsync() => transactions.QueryRegistryAsync(
        null, database => database.Set<KeyRingRow>().Select(row => row.Xml).ToListAsync(), CancellationToken.None);

    public Task AddAsync(string key) =>
        transactions.RunAsync(new TransactionPlan(null, IsSnapshot: false, settings.LockTimeout), async context =>
        {
            await context.ListAsync(
                "select pg_advisory_xact_lock($1)", _ => true, [Sql.Value(LockKey)], CancellationToken.None);
            var database = await context.DatabaseAsync(CancellationToken.None);
            var lately = clock.Now().AddMinutes(-10);
            if (!await database.Set<KeyRingRow>().AnyAsync(row => row.AddedAt > lately))
            {
                await database.InsertAsync(new KeyRingRow(clock.Now(), key), CancellationToken.None);
            }
        }, CancellationToken.None);
}
