using Npgsql;

namespace LoyaltyPoints.Infrastructure.Databases;

/// <summary>Every tenant and the registry as one file of pg_dump's, from one snapshot.</summary>
public static class Backups
{
    public static async Task SaveAsync(Database database, string file, CancellationToken cancellation)
    {
        var (version, isInUse) = await InspectAsync(database, cancellation);
        if (!isInUse)
        {
            throw new SetupException($"There is nothing to back up in the {database.Description}.");
        }

        string[] ours = [$"--schema={Schemas.Registry}", "--schema=tenant_*"];
        await RunAsync(database, "pg_dump", version, ["--format=custom", $"--file={Path.GetFullPath(file)}", .. ours]);
    }

    /// <summary>All or nothing, and never over what is there.</summary>
    public static async Task RestoreAsync(Database database, string file, CancellationToken cancellation)
    {
        var (version, isInUse) = await InspectAsync(database, cancellation);
        if (isInUse)
        {
            throw new SetupException(
                $"The {database.Description} is already in use, and a restore replaces nothing. "
                + "Set LOYALTY_DATA_DIR to a new folder, or LOYALTY_DATABASE to an empty database.");
        }

        string[] options = ["--single-transaction", "--no-owner", "--no-privileges", "--dbname="];
        await RunAsync(database, "pg_restore", version, [.. options, Path.GetFullPath(file)]);
    }

    internal static async Task<(int Version, bool IsInUse)> InspectAsync(
        Database database, CancellationToken cancellation)
    {
        await using var connection = await database.Source.OpenConnectionAsync(cancellation);
        await using var query = new NpgsqlCommand(
            $"select to_regnamespace('{Schemas.Registry}') is not null", connection);
        return (connection.PostgreSqlVersion.Major, await query.ExecuteScalarAsync(cancellation) is true);
    }

    /// <summary>The address goes in the environment, where other users cannot read the password.</summary>
    private static async Task RunAsync(Database database, string program, int version, string[] arguments)
    {
        var address = database.Settings;
        var variables = new Dictionary<string, string?>
        {
            ["PGHOST"] = address.Host,
            ["PGPORT"] = $"{address.Port}",
            ["PGUSER"] = address.Username,
            ["PGPASSWORD"] = address.Password,
            ["PGDATABASE"] = address.Database,
            ["PGSSLMODE"] = address.SslMode.ToString().ToLowerInvariant().Replace("verify", "verify-"),
            ["PGSSLROOTCERT"] = address.RootCertificate,
            ["PGSSLCERT"] = address.SslCertificate,
            ["PGSSLKEY"] = address.SslKey,
        };
        var (exitCode, output) = await ChildProcess.RunAsync(
            PostgresPrograms.FindClient(program, version),
            ["--no-password", .. arguments],
            variables.Where(variable => variable.Value is not null)
                .ToDictionary(variable => variable.Key, variable => variable.Value!));
        if (exitCode != 0)
        {
            throw new SetupException(exitCode < 0
                ? $"{program} is not installed. It comes with PostgreSQL's client, of version {version} or later."
                : output);
        }
    }
}
