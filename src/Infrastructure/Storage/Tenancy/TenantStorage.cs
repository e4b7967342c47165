using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Application.Resetting;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Infrastructure.Databases;

namespace LoyaltyPoints.Infrastructure.Storage.Tenancy;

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

    public Task<TenantContents> CountAsync(CancellationToken cancellation) =>
        transactions.ReadAsync(null, async context =>
        {
            await context.RunAsync(TransactionPlan.AllowScans(), cancellation);
            var rows = await context.ListAsync(
                Counts,
                row => new TenantContents(row.GetInt64(0), row.GetInt64(1), row.GetInt64(2), backups.Count),
                [],
                cancellation);
            return rows[0];
        }, cancellation);

    public Task<string> ChangeAfterBackupAsync(
        Func<ITransactionContext, string, Task> change, CancellationToken cancellation)
    {
        var plan = new TransactionPlan(CurrentTenant.Id, IsSnapshot: false, LongestWait) { TimeoutSeconds = 0 };
        return transactions.RunAsync(plan, async context =>
        {
            await context.RunAsync(TenantLock.TakeAlone().Then(TransactionPlan.AllowScans()), cancellation);
            await scripts.AllowSchemaChangesAsync(context, cancellation);
            var backup = await BackUpAsync(cancellation);
            await change(context, backup);
            await context.RunAsync(TenantLock.StartGeneration(), cancellation);
            return backup;
        }, cancellation);
    }

    public async Task EmptyAsync(ITransactionContext transaction, CancellationToken cancellation)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        await TableReset.RunAsync(context, cancellation);
        await ProgramReset.RunAsync(context, clock.Now(), cancellation);
    }

    public Task DeleteAsync(ITransactionContext transaction, CancellationToken cancellation) =>
        EfTransactionContext.ForWriting(transaction).RunAsync(
            new SqlBatch()
                .Write($"drop schema {Schemas.Quoted(CurrentTenant.Id)} cascade")
                .Write($"delete from {Schemas.Registry}.tenants where id = $1", Sql.Value(CurrentTenant.Id.Value)),
            cancellation);

    public async Task RestoreAsync(ITransactionContext transaction, string file, CancellationToken cancellation)
    {
        await backups.RestoreAsync(file, cancellation);
        await migrator.MigrateTenantAsync(EfTransactionContext.ForWriting(transaction), cancellation);
    }

    private async Task<string> BackUpAsync(CancellationToken cancellation)
    {
        try
        {
            return await backups.SaveAsync(cancellation);
        }
        catch (Exception fault) when (fault is SetupException or IOException or UnauthorizedAccessException)
        {
            // The cause may name the operator's servers, so it is not in the message that a tenant's admin sees.
            throw new UnavailableException(
                "The backup failed, so nothing was changed. It needs pg_dump, and room in the data folder.", fault);
        }
    }
}
