using LoyaltyPoints.Infrastructure.Persistence.Connections;
using Microsoft.EntityFrameworkCore.Migrations;

namespace LoyaltyPoints.Infrastructure.Persistence.Migrations;

/// <summary>Brings the whole database up to this program's version, one schema to a transaction.</summary>
internal sealed class SchemaMigrator(
    Database database,
    EfTransactionManager transactions,
    SchemaScripts scripts,
    ITenantRepository tenants,
    TimeProvider clock)
{
    private const string UpToDate = $"""
        select (select max(migration_id) from {SchemaNames.Registry}.{ContextOptions.HistoryTable}) = $1
            and bool_and(migration = $2) and bool_or(id = $3)
        from {SchemaNames.Registry}.tenants
        """;

    // A backup of one tenant that is restored to an empty database brings its schema, and no row for the registry.
    private const string RegisterRestored = $"""
        insert into {SchemaNames.Registry}.tenants (id, created_at, migration)
        select substring(schemaname from '^tenant_(.*)'), now(), '{Migration.InitialDatabase}' from pg_tables
        where starts_with(schemaname, 'tenant_') and tablename = 'rulebook'
            and not exists (select from {SchemaNames.Registry}.tenants)
        """;

    public async Task<IReadOnlyList<string>> MigrateAsync(CancellationToken cancellationToken)
    {
        if (await IsUpToDateAsync(cancellationToken))
        {
            return [];
        }

        var known = await MigrateRegistryAsync(cancellationToken);
        if (known.Find(tenant => !scripts.KnowsTenantMigration(tenant.Migration)) is { } newer)
        {
            throw SchemaScripts.TooNew($"the tenant '{newer.Id}'", newer.Migration);
        }

        List<string> failures = [];
        foreach (var tenant in known.Where(tenant => tenant.Migration != scripts.LastTenantMigration))
        {
            try
            {
                await MigrateTenantAsync(tenant.Id, cancellationToken);
            }
            catch (Exception fault) when (fault is PostgresException or SetupException)
            {
                failures.Add($"The tenant '{tenant.Id}' could not be migrated and is left as it was: {fault.Message}");
            }
        }

        if (!known.Exists(tenant => tenant.Id == TenantId.Default))
        {
            await AddDefaultTenantAsync(cancellationToken);
        }

        return failures;
    }

    public async Task MigrateTenantAsync(EfTransactionContext context, CancellationToken cancellationToken)
    {
        // Updating the tenant's row first also locks it against other migrators.
        var id = CurrentTenant.Id;
        var dbContext = await context.DatabaseAsync(cancellationToken);
        await dbContext.Set<TenantRow>().Where(tenant => tenant.Id == id).ExecuteUpdateAsync(
            set => set.SetProperty(tenant => tenant.Migration, scripts.LastTenantMigration), cancellationToken);
        await context.RunAsync(TransactionPlan.AllowScans(), cancellationToken);
        await scripts.ApplyAsync(context, cancellationToken);
    }

    /// <summary>Another instance may be migrating, and a migration can take any time.</summary>
    private static TransactionPlan WithoutTimeouts(TenantId? tenant) =>
        new(tenant, IsSnapshot: false, TimeSpan.Zero) { TimeoutSeconds = 0 };

    /// <summary>The usual case needs no lock, and need not wait for EF Core's model.</summary>
    private async Task<bool> IsUpToDateAsync(CancellationToken cancellationToken)
    {
        try
        {
            await using var query = database.Source.CreateCommand(UpToDate);
            query.Parameters.Add(Sql.Value(scripts.LastRegistryMigration));
            query.Parameters.Add(Sql.Value(scripts.LastTenantMigration));
            query.Parameters.Add(Sql.Value(TenantId.Default.Value));
            return await query.ExecuteScalarAsync(cancellationToken) is true;
        }
        catch (NpgsqlException)
        {
            // The database is new, or has a fault that the migration will meet too and report.
            return false;
        }
    }

    private async Task<List<TenantRow>> MigrateRegistryAsync(CancellationToken cancellationToken)
    {
        try
        {
            return await transactions.RunAsync(WithoutTimeouts(null), async context =>
            {
                await TenantRegistry.LockAsync(context, cancellationToken);
                await scripts.ApplyAsync(context, cancellationToken);
                await context.RunAsync(new SqlBatch().Write(RegisterRestored), cancellationToken);
                return await (await context.DatabaseAsync(cancellationToken)).Set<TenantRow>()
                    .ToListAsync(cancellationToken);
            }, cancellationToken);
        }
        catch (PostgresException denied) when (denied.SqlState == PostgresErrorCodes.InsufficientPrivilege)
        {
            throw new SetupException(
                $"The database user must be allowed to create schemas: {denied.MessageText}.", denied);
        }
        catch (PostgresException fault)
        {
            throw new SetupException(
                $"The list of tenants could not be migrated and is left as it was: {fault.Message}", fault);
        }
    }

    private async Task MigrateTenantAsync(TenantId id, CancellationToken cancellationToken)
    {
        using var inTenant = CurrentTenant.Enter(id);
        await transactions.RunAsync(
            WithoutTimeouts(id), context => MigrateTenantAsync(context, cancellationToken), cancellationToken);
    }

    private async Task AddDefaultTenantAsync(CancellationToken cancellationToken)
    {
        using var inTenant = CurrentTenant.Enter(TenantId.Default, mayBeMissing: true);
        await transactions.RunAsync(WithoutTimeouts(TenantId.Default), async context =>
        {
            if (await tenants.LockAsync(context, TenantId.Default, cancellationToken) is null)
            {
                await tenants.AddAsync(
                    context, new Domain.Tenancy.Tenant(TenantId.Default, [HostName.Localhost], clock.Now()),
                    cancellationToken);
            }
        }, cancellationToken);
    }
}
