using System.Security.Cryptography.X509Certificates;
using LoyaltyPoints.Infrastructure.Persistence.Connections;
using LoyaltyPoints.Infrastructure.Persistence.PrivateDatabase;

namespace LoyaltyPoints.Infrastructure.Persistence.Backups;

/// <summary>Runs a PostgreSQL client, such as pg_dump, with the service's own connection settings.</summary>
internal static class ClientProgram
{
    /// <summary>The address goes in the environment, where other users cannot read the password.</summary>
    public static async Task RunAsync(
        Database database, string program, string[] arguments, CancellationToken cancellationToken)
    {
        await using var connection = await database.Source.OpenConnectionAsync(cancellationToken);
        var path = PostgresPrograms.FindClient(program, connection.PostgreSqlVersion.Major);
        var variables = Variables(database.Settings, connection);
        await connection.CloseAsync();

        var scratch = Directory.CreateTempSubdirectory("loyalty-");
        try
        {
            if (database.Settings.SslMode >= SslMode.VerifyCA && !variables.ContainsKey("PGSSLROOTCERT"))
            {
                var roots = variables["PGSSLROOTCERT"] = Path.Combine(scratch.FullName, "roots.pem");
                await File.WriteAllLinesAsync(roots, TrustedRoots(), cancellationToken);
            }

            var (exitCode, output) = await ChildProcess.RunAsync(path, ["--no-password", .. arguments], variables);
            if (exitCode != 0)
            {
                throw new SetupException(output);
            }
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <summary>Like Npgsql, it falls back on the PG* variables for settings that the address omits.</summary>
    private static Dictionary<string, string> Variables(NpgsqlConnectionStringBuilder address, NpgsqlConnection open)
    {
        (string Name, string? Value)[] texts =
        [
            ("PGHOST", open.Host!.Trim('[', ']')), ("PGPORT", $"{open.Port}"), ("PGDATABASE", open.Database),
            ("PGUSER", address.Username), ("PGPASSWORD", address.Password), ("PGOPTIONS", address.Options),
            ("PGSSLMODE", address.SslMode.ToString().ToLowerInvariant().Replace("verify", "verify-")),
            ("PGCHANNELBINDING", address.ChannelBinding.ToString().ToLowerInvariant()),
        ];
        (string Name, string? Value)[] files =
        [
            ("PGPASSFILE", address.Passfile), ("PGSSLROOTCERT", address.RootCertificate),
            ("PGSSLCERT", address.SslCertificate), ("PGSSLKEY", address.SslKey),
        ];
        return Known(texts).Concat(Known(files).Select(file => (file.Name, Path.GetFullPath(file.Value))))
            .ToDictionary();

        static IEnumerable<(string Name, string Value)> Known((string Name, string? Value)[] settings) => settings
            .Select(setting => (setting.Name, setting.Value ?? Environment.GetEnvironmentVariable(setting.Name) ?? ""))
            .Where(setting => setting.Item2.Length > 0);
    }

    /// <summary>The roots that Npgsql trusts. Before version 16, libpq cannot use the system's store.</summary>
    private static List<string> TrustedRoots()
    {
        var own = Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".postgresql", "root.crt");
        using var system = new X509Store(StoreName.Root, StoreLocation.LocalMachine, OpenFlags.ReadOnly);
        return File.Exists(own) ? [File.ReadAllText(own)] : [system.Certificates.ExportCertificatePems()];
    }
}
