using LoyaltyPoints.Infrastructure.Persistence.Connections;

namespace LoyaltyPoints.Infrastructure.Persistence.Backups;

/// <summary>Backs up every tenant and the registry to one pg_dump file, from one snapshot.</summary>
public static class DatabaseBackups
{
    // A dump has no Citus placement, so tenants are restored on the coordinator. They still work there if this fails.
    private const string ToWorkers = """
        do $$ declare tenant regnamespace; begin
            for tenant in select oid from pg_namespace where starts_with(nspname, 'tenant_') loop
                set local citus.enable_unsafe_triggers = on;
                perform citus_schema_distribute(tenant);
                commit;
            end loop;
        end $$
        """;

    public static async Task SaveAsync(Database database, string file, CancellationToken cancellationToken)
    {
        if (!await database.IsInUseAsync(cancellationToken))
        {
            throw new SetupException($"There is nothing to back up in the {database.Description}.");
        }

        await DumpAsync(database, file, [SchemaNames.Registry, "tenant_*"], cancellationToken);
    }

    /// <summary>Restores everything or nothing, and only into an empty database.</summary>
    public static async Task RestoreAsync(Database database, string file, CancellationToken cancellationToken)
    {
        await RequireEmptyAsync(database, cancellationToken);
        string[] options = ["--single-transaction", "--no-owner", "--no-privileges", "--dbname="];
        await ClientProgram.RunAsync(database, "pg_restore", [.. options, Path.GetFullPath(file)], cancellationToken);
        await DistributeAsync(database, cancellationToken);
    }

    public static async Task RequireEmptyAsync(Database database, CancellationToken cancellationToken)
    {
        if (await database.IsInUseAsync(cancellationToken))
        {
            throw new SetupException(
                $"The {database.Description} is already in use, and a restore replaces nothing. "
                + "Set LOYALTY_DATA_DIR to a new folder, or LOYALTY_DATABASE to an empty database.");
        }
    }

    internal static Task DumpAsync(
        Database database, string file, string[] schemas, CancellationToken cancellationToken) =>
        ClientProgram.RunAsync(
            database,
            "pg_dump",
            ["--format=custom", $"--file={Path.GetFullPath(file)}", .. schemas.Select(schema => $"--schema={schema}")],
            cancellationToken);

    internal static async Task DistributeAsync(Database database, CancellationToken cancellationToken)
    {
        if (database.IsCitus)
        {
            await using var distribute = database.Source.CreateCommand(ToWorkers);
            distribute.CommandTimeout = 0;
            await distribute.ExecuteNonQueryAsync(cancellationToken);
        }
    }
}
