using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Infrastructure.Persistence.Backups;
using LoyaltyPoints.Infrastructure.Persistence.Connections;
using LoyaltyPoints.Infrastructure.Persistence.Migrations;

namespace LoyaltyPoints.Infrastructure.Persistence.Tenancy;

internal sealed class TenantStorage(
    EfTransactionManager transactions,
    SchemaScripts scripts,
    SchemaMigrator migrator,
    TenantBackups backups,
    TimeProvider clock) : ITenantStorage
{
    private const string Counts = """
        select (select count(*) from accounts where closed_at is null), (select count(*) from ledger),
            (select count(*) from vouchers where ended_at is null and terms::json #>> '{offer,connector}' is not null)
        """;

    // The tenant is closed while this waits for its other transactions, such as a long export.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(20);

    public Task<TenantContents> CountAsync(CancellationToken cancellationToken) =>
        transactions.ReadAsync(null, async context =>
        {
            var rows = await context.ScanAsync(
                Counts, row => new TenantContents(row.GetInt64(0), row.GetInt64(1), row.GetInt64(2), backups.Count), [],
                cancellationToken);
            return rows[0];
        }, cancellationToken);

    public Task<string> ChangeAfterBackupAsync(
        Func<ITransactionContext, string, Task> change, CancellationToken cancellationToken)
    {
        var plan = new TransactionPlan(CurrentTenant.Id, IsSnapshot: false, LongestWait) { TimeoutSeconds = 0 };
        return transactions.RunAsync(plan, async context =>
        {
            await context.RunAsync(TenantLock.TakeExclusive().Then(TransactionPlan.AllowScans()), cancellationToken);
            await scripts.AllowSchemaChangesAsync(context, cancellationToken);
            var backup = await BackUpAsync(cancellationToken);
            await change(context, backup);
            await context.RunAsync(TenantLock.StartGeneration(), cancellationToken);
            return backup;
        }, cancellationToken);
    }

    public async Task EmptyAsync(ITransactionContext transaction, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        await TableReset.RunAsync(context, cancellationToken);
        await ProgramReset.RunAsync(context, clock.Now(), cancellationToken);
    }

    public Task DeleteAsync(ITransactionContext transaction, CancellationToken cancellationToken) =>
        EfTransactionContext.ForWriting(transaction).RunAsync(
            new SqlBatch()
                .Write($"drop schema {SchemaNames.Quoted(CurrentTenant.Id)} cascade")
                .Write($"delete from {SchemaNames.Registry}.tenants where id = $1", Sql.Value(CurrentTenant.Id.Value)),
            cancellationToken);

    public async Task RestoreAsync(ITransactionContext transaction, string file, CancellationToken cancellationToken)
    {
        await backups.RestoreAsync(file, cancellationToken);
        await migrator.MigrateTenantAsync(EfTransactionContext.ForWriting(transaction), cancellationToken);
    }

    private async Task<string> BackUpAsync(CancellationToken cancellationToken)
    {
        try
        {
            return await backups.SaveAsync(cancellationToken);
        }
        catch (Exception fault) when (fault is SetupException or IOException or UnauthorizedAccessException)
        {
            // The cause may name the operator's servers, so it is not in the message that a tenant's admin sees.
            throw new UnavailableException(
                "The backup failed, so nothing was changed. It needs pg_dump, and room in the data folder.", fault);
        }
    }
}
