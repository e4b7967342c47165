using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Tenancy;
using LoyaltyPoints.Infrastructure.Databases;
using Microsoft.EntityFrameworkCore;

namespace LoyaltyPoints.Infrastructure.Storage.Tenancy;

internal sealed class TenantRepository(EfTransactionManager transactions, SchemaScripts scripts)
    : ITenantRepository, IListQueries<Tenant>
{
    public async Task<Tenant?> LockAsync(ITransactionContext transaction, TenantId id, CancellationToken cancellation)
    {
        await Registry.LockAsync(EfTransactionContext.ForWriting(transaction), cancellation);
        return await FindAsync(transaction, id, cancellation);
    }

    public Task<Tenant?> FindAsync(ITransactionContext? transaction, TenantId id, CancellationToken cancellation) =>
        FindAsync(transaction, database => database.Set<TenantRow>().Where(tenant => tenant.Id == id), cancellation);

    public Task<Tenant?> FindByHostAsync(
        ITransactionContext? transaction, HostName host, CancellationToken cancellation) =>
        FindAsync(
            transaction,
            database => from row in database.Set<HostRow>()
                        join tenant in database.Set<TenantRow>() on row.TenantId equals tenant.Id
                        where row.Host == host.Value
                        select tenant,
            cancellation);

    public async Task AddAsync(ITransactionContext transaction, Tenant tenant, CancellationToken cancellation)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        await scripts.ApplyAsync(context, cancellation);
        var database = await context.DatabaseAsync(cancellation);
        await database.InsertAsync(
            new TenantRow(tenant.Id, tenant.CreatedAt, scripts.LastTenantMigration), cancellation);
        await SaveHostsAsync(transaction, tenant, cancellation);
    }

    public async Task SaveHostsAsync(ITransactionContext transaction, Tenant tenant, CancellationToken cancellation)
    {
        var database = await transaction.WritableAsync(cancellation);
        await database.Set<HostRow>().Where(row => row.TenantId == tenant.Id).ExecuteDeleteAsync(cancellation);
        foreach (var host in tenant.Hosts)
        {
            await database.InsertAsync(new HostRow(host.Value, tenant.Id), cancellation);
        }
    }

    public Task<Page<Tenant>> ListAsync(
        ITransactionContext? transaction, PageRequest page, CancellationToken cancellation) =>
        transactions.QueryRegistryAsync(transaction, async database =>
        {
            var rows = await database.Set<TenantRow>().ToPageAsync(page, cancellation);
            return new Page<Tenant>(await WithHostsAsync(database, rows.Items, cancellation), rows.Next);
        }, cancellation);

    private static async Task<List<Tenant>> WithHostsAsync(
        LoyaltyDbContext database, IReadOnlyList<TenantRow> rows, CancellationToken cancellation)
    {
        var ids = rows.Select(row => row.Id).ToList();
        var found = await database.Set<HostRow>()
            .Where(row => ids.Contains(row.TenantId))
            .OrderBy(row => row.Host)
            .ToListAsync(cancellation);
        var hosts = found.ToLookup(row => row.TenantId, row => HostName.Parse(row.Host)!.Value);
        return [.. rows.Select(row => new Tenant(row.Id, [.. hosts[row.Id]], row.CreatedAt))];
    }

    private Task<Tenant?> FindAsync(
        ITransactionContext? transaction,
        Func<LoyaltyDbContext, IQueryable<TenantRow>> query,
        CancellationToken cancellation) =>
        transactions.QueryRegistryAsync(
            transaction,
            async database => await query(database).SingleOrDefaultAsync(cancellation) is not { } row ? null
                : transaction is null && scripts.IsBehind(row.Migration)
                    ? throw new UnavailableException(
                        $"The tenant '{row.Id}' is closed until 'loyalty migrate' succeeds for it.")
                : (await WithHostsAsync(database, [row], cancellation))[0],
            cancellation);
}
