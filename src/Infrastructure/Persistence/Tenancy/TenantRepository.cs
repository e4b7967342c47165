using LoyaltyPoints.Infrastructure.Persistence.Migrations;

namespace LoyaltyPoints.Infrastructure.Persistence.Tenancy;

internal sealed class TenantRepository(EfTransactionManager transactions, SchemaScripts scripts)
    : ITenantRepository, IListQueries<Tenant>
{
    public async Task<Tenant?> LockAsync(
        ITransactionContext transaction, TenantId id, CancellationToken cancellationToken)
    {
        await TenantRegistry.LockAsync(EfTransactionContext.ForWriting(transaction), cancellationToken);
        return await FindAsync(transaction, id, cancellationToken);
    }

    public Task<Tenant?> FindAsync(
        ITransactionContext? transaction, TenantId id, CancellationToken cancellationToken) =>
        FindAsync(
            transaction, database => database.Set<TenantRow>().Where(tenant => tenant.Id == id), cancellationToken);

    public Task<Tenant?> FindByHostAsync(
        ITransactionContext? transaction, HostName host, CancellationToken cancellationToken) =>
        FindAsync(
            transaction,
            database => from row in database.Set<HostRow>()
                        join tenant in database.Set<TenantRow>() on row.TenantId equals tenant.Id
                        where row.Host == host.Value
                        select tenant,
            cancellationToken);

    public async Task AddAsync(ITransactionContext transaction, Tenant tenant, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        await scripts.ApplyAsync(context, cancellationToken);
        var database = await context.DatabaseAsync(cancellationToken);
        await database.InsertAsync(
            new TenantRow(tenant.Id, tenant.CreatedAt, scripts.LastTenantMigration), cancellationToken);
        await SaveHostsAsync(transaction, tenant, cancellationToken);
    }

    public async Task SaveHostsAsync(
        ITransactionContext transaction, Tenant tenant, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        await database.Set<HostRow>().Where(row => row.TenantId == tenant.Id).ExecuteDeleteAsync(cancellationToken);
        foreach (var host in tenant.Hosts)
        {
            await database.InsertAsync(new HostRow(host.Value, tenant.Id), cancellationToken);
        }
    }

    public Task<Page<Tenant>> ListAsync(
        ITransactionContext? transaction, PageRequest page, CancellationToken cancellationToken) =>
        transactions.QueryRegistryAsync(transaction, async database =>
        {
            var rows = await database.Set<TenantRow>().ToPageAsync(page, cancellationToken);
            return new Page<Tenant>(await WithHostsAsync(database, rows.Items, cancellationToken), rows.Next);
        }, cancellationToken);

    private static async Task<List<Tenant>> WithHostsAsync(
        LoyaltyDbContext database, IReadOnlyList<TenantRow> rows, CancellationToken cancellationToken)
    {
        var ids = rows.Select(row => row.Id).ToList();
        var found = await database.Set<HostRow>()
            .Where(row => ids.Contains(row.TenantId))
            .OrderBy(row => row.Host)
            .ToListAsync(cancellationToken);
        var hosts = found.ToLookup(row => row.TenantId, row => HostName.Parse(row.Host)!.Value);
        return [.. rows.Select(row => new Tenant(row.Id, [.. hosts[row.Id]], row.CreatedAt))];
    }

    private Task<Tenant?> FindAsync(
        ITransactionContext? transaction, Func<LoyaltyDbContext, IQueryable<TenantRow>> query,
        CancellationToken cancellationToken) =>
        transactions.QueryRegistryAsync(transaction, async database =>
        {
            if (await query(database).SingleOrDefaultAsync(cancellationToken) is not { } row)
            {
                return null;
            }

            return transaction is null && scripts.IsBehind(row.Migration)
                ? throw new UnavailableException(
                    $"The tenant '{row.Id}' is closed until 'loyalty migrate' succeeds for it.")
                : (await WithHostsAsync(database, [row], cancellationToken))[0];
        }, cancellationToken);
}
