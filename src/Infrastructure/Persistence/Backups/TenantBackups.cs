using System.Globalization;
using LoyaltyPoints.Infrastructure.Persistence.Connections;
using LoyaltyPoints.Infrastructure.Persistence.Migrations;
using Microsoft.EntityFrameworkCore.Migrations;

namespace LoyaltyPoints.Infrastructure.Persistence.Backups;

/// <summary>
/// Backups of the current tenant alone, in the data folder. They hold nothing of other tenants or of the operator.
/// </summary>
internal sealed class TenantBackups(
    Database database, SchemaScripts scripts, InfrastructureSettings settings, TimeProvider clock)
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    public int Count => Directory.Exists(Folder) ? Directory.GetFiles(Folder, "*.dump").Length : 0;

    private string Folder => Path.GetFullPath(Path.Combine(settings.DataFolder, "backups", CurrentTenant.Id.Value));

    /// <returns>The new file's path.</returns>
    public async Task<string> SaveAsync(CancellationToken cancellationToken)
    {
        var time = clock.Now().ToString("yyyyMMdd'T'HHmmss'Z'", CultureInfo.InvariantCulture);
        var file = Path.Combine(Folder, $"{time}-{Guid.NewGuid().ToString()[..8]}.dump");
        var draft = $"{file}.partial";
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(Folder, OwnerOnly | UnixFileMode.UserExecute);
            options.UnixCreateMode = OwnerOnly;
        }

        Directory.CreateDirectory(Folder);
        await new FileStream(draft, options).DisposeAsync();
        try
        {
            await DatabaseBackups.DumpAsync(database, draft, [SchemaNames.Quoted(CurrentTenant.Id)], cancellationToken);
            File.Move(draft, file);
            return file;
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>
    /// Replaces the tenant's schema with the one in a file, all or nothing, and leaves it to be migrated. Only psql
    /// can drop the old schema in the same transaction: pg_restore would leave the tables of later versions.
    /// </summary>
    public async Task RestoreAsync(string file, CancellationToken cancellationToken)
    {
        var (id, schema) = (CurrentTenant.Id, SchemaNames.Quoted(CurrentTenant.Id));
        var scratch = Directory.CreateTempSubdirectory("loyalty-");
        try
        {
            var script = Path.Combine(scratch.FullName, "tenant.sql");
            string[] choice = [$"--schema={schema.Trim('"')}", "--strict-names", "--no-owner", "--no-privileges"];
            await ClientProgram.RunAsync(
                database, "pg_restore", [.. choice, $"--file={script}", file], cancellationToken);
            var register = $"""
                do $$ begin
                    if exists (
                        select from {schema}.{ContextOptions.HistoryTable}
                        where migration_id > '{scripts.LastTenantMigration}'
                    ) then
                        raise 'The backup is from a later version than this program.';
                    end if;
                    update {SchemaNames.Registry}.tenants
                    set migration = '{Migration.InitialDatabase}', generation = default where id = '{id}';
                end $$
                """;
            string[] steps =
            [
                "--no-psqlrc", "--quiet", "--single-transaction", "--set=ON_ERROR_STOP=1",
                "--command=set local client_min_messages = error",
                $"--command=drop schema {schema} cascade; create schema {schema}",
                $"--file={script}", $"--command={register}", $"--output={script}.out",
            ];
            await ClientProgram.RunAsync(database, "psql", steps, cancellationToken);
            await DatabaseBackups.DistributeAsync(database, cancellationToken);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
