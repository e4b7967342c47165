using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Tenancy;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql;

namespace LoyaltyPoints.Infrastructure.Databases;

/// <summary>Brings the whole database up to this program's version, one schema to a transaction.</summary>
internal sealed class SchemaMigrator(
    Database database,
    EfTransactionManager transactions,
    SchemaScripts scripts,
    ITenantRepository tenants,
    TimeProvider clock)
{
    private const string UpToDate = $"""
        select (select max(migration_id) from {Schemas.Registry}.{ContextOptions.HistoryTable}) = $1
            and bool_and(migration = $2) and bool_or(id = $3)
        from {Schemas.Registry}.tenants
        """;

    // A backup of one tenant that is restored to an empty database brings its schema, and no row for the registry.
    private const string RegisterRestored = $"""
        insert into {Schemas.Registry}.tenants (id, created_at, migration)
        select substring(schemaname from '^tenant_(.*)'), now(), '{Migration.InitialDatabase}' from pg_tables
        where starts_with(schemaname, 'tenant_') and tablename = 'rulebook'
            and not exists (select from {Schemas.Registry}.tenants)
        """;

    public async Task<IReadOnlyList<string>> MigrateAsync(CancellationToken cancellation)
    {
        if (await IsUpToDateAsync(cancellation))
        {
            return [];
        }

        var known = await MigrateRegistryAsync(cancellation);
        if (known.Find(tenant => !scripts.KnowsTenantMigration(tenant.Migration)) is { } newer)
        {
            throw SchemaScripts.TooNew($"the tenant '{newer.Id}'", newer.Migration);
        }

        List<string> failures = [];
        foreach (var tenant in known.Where(tenant => tenant.Migration != scripts.LastTenantMigration))
        {
            try
            {
                await MigrateTenantAsync(tenant.Id, cancellation);
            }
            catch (Exception fault) when (fault is PostgresException or SetupException)
            {
                failures.Add($"The tenant '{tenant.Id}' could not be migrated and is left as it was: {fault.Message}");
            }
        }

        if (!known.Exists(tenant => tenant.Id == TenantId.Default))
        {
            await AddDefaultTenantAsync(cancellation);
        }

        return failures;
    }

    public async Task MigrateTenantAsync(EfTransactionContext context, CancellationToken cancellation)
    {
        // Updating the tenant's row first also locks it against other migrators.
        var (id, session) = (CurrentTenant.Id, await context.DatabaseAsync(cancellation));
        await session.Set<TenantRow>().Where(tenant => tenant.Id == id).ExecuteUpdateAsync(
            set => set.SetProperty(tenant => tenant.Migration, scripts.LastTenantMigration), cancellation);
        await context.RunAsync(TransactionPlan.AllowScans(), cancellation);
        await scripts.ApplyAsync(context, cancellation);
    }

    /// <summary>Another instance may be at work, and a migration takes as long as it takes.</summary>
    private static TransactionPlan Patient(TenantId? tenant) =>
        new(tenant, IsSnapshot: false, TimeSpan.Zero) { TimeoutSeconds = 0 };

    /// <summary>The usual case needs no lock, and need not wait for EF Core's model.</summary>
    private async Task<bool> IsUpToDateAsync(CancellationToken cancellation)
    {
        try
        {
            await using var query = database.Source.CreateCommand(UpToDate);
            query.Parameters.Add(Sql.Value(scripts.LastRegistryMigration));
            query.Parameters.Add(Sql.Value(scripts.LastTenantMigration));
            query.Parameters.Add(Sql.Value(TenantId.Default.Value));
            return await query.ExecuteScalarAsync(cancellation) is true;
        }
        catch (NpgsqlException)
        {
            // The database is new, or has a fault that the long way meets too, and explains.
            return false;
        }
    }

    private async Task<List<TenantRow>> MigrateRegistryAsync(CancellationToken cancellation)
    {
        try
        {
            return await transactions.RunAsync(Patient(null), async context =>
            {
                await Registry.LockAsync(context, cancellation);
                await scripts.ApplyAsync(context, cancellation);
                await context.RunAsync(new SqlBatch().Write(RegisterRestored), cancellation);
                return await (await context.DatabaseAsync(cancellation)).Set<TenantRow>().ToListAsync(cancellation);
            }, cancellation);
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

    private async Task MigrateTenantAsync(TenantId id, CancellationToken cancellation)
    {
        using var inTenant = CurrentTenant.Enter(id);
        await transactions.RunAsync(Patient(id), context => MigrateTenantAsync(context, cancellation), cancellation);
    }

    private async Task AddDefaultTenantAsync(CancellationToken cancellation)
    {
        using var inTenant = CurrentTenant.Enter(TenantId.Default, mayBeMissing: true);
        await transactions.RunAsync(Patient(TenantId.Default), async context =>
        {
            if (await tenants.LockAsync(context, TenantId.Default, cancellation) is null)
            {
                await tenants.AddAsync(
                    context, new Tenant(TenantId.Default, [HostName.Localhost], clock.Now()), cancellation);
            }
        }, cancellation);
    }
}
