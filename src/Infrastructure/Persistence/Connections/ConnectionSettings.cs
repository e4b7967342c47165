namespace LoyaltyPoints.Infrastructure.Persistence.Connections;

/// <summary>Reads the database's address, and adds this service's defaults where the operator set nothing.</summary>
internal static class ConnectionSettings
{
    public const string PreparedStatements = "Max Auto Prepare";

    private static readonly Dictionary<string, object> Defaults = new()
    {
        ["Application Name"] = "loyalty",
        ["Maximum Pool Size"] = 24,
        ["Timeout"] = 5,
        ["TCP Keepalive"] = true,
        ["Enlist"] = false,

        // Hosts are checked again after a fault anyway, so a dead one need not be tried often.
        ["Host Recheck Seconds"] = 300,

        // Every setting we make ends with its transaction, so there is nothing to reset.
        ["No Reset On Close"] = true,

        // Npgsql would try it first, and print a library error where Kerberos is absent.
        ["GSS Encryption Mode"] = GssEncryptionMode.Disable,
    };

    public static NpgsqlConnectionStringBuilder Parse(string address)
    {
        try
        {
            address = address.Trim();
            var settings = LibpqAddress.Read(address) ?? new(address);
            foreach (var (key, value) in Defaults.Where(setting => !settings.ShouldSerialize(setting.Key)))
            {
                settings[key] = value;
            }

            if (settings.RootCertificate == "system")
            {
                (settings.RootCertificate, settings.SslMode) = (null, SslMode.VerifyFull);
            }

            // Unparsed keywords end up as the host, password included, which errors would then quote.
            var host = settings.Host is { } named && !named.Contains('=') ? named : throw new FormatException();

            // With several hosts Npgsql must be told to pick the primary. With one, it rejects the setting.
            settings.TargetSessionAttributes = !host.Contains(',') ? null
                : settings.TargetSessionAttributes is null or "any" ? "read-write"
                : settings.TargetSessionAttributes;
            return settings;
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The fault's own message may quote the password.
            var keyword = fault is ArgumentException { ParamName: { } name }
                && name.All(letter => char.IsAsciiLetterOrDigit(letter) || " _-.".Contains(letter))
                ? $" The parameter '{name}' is unknown or has a bad value."
                : "";
            throw new SetupException(
                "LOYALTY_DATABASE must be a URL such as postgres://user:password@host:5432/database, or a connection "
                + $"string such as Host=host;Username=user;Password=password;Database=database.{keyword}");
        }
    }

    /// <summary>The server's address, without the password.</summary>
    public static string Describe(NpgsqlConnectionStringBuilder settings) =>
        $"PostgreSQL at {settings.Host}{(settings.Host!.Contains(',') ? "" : $":{settings.Port}")}, "
        + $"database {settings.Database ?? settings.Username}";

    /// <param name="statements">How many prepared statements a connection keeps, unless the operator set that.</param>
    public static NpgsqlConnectionStringBuilder ForPool(NpgsqlConnectionStringBuilder all, int size, int statements)
    {
        var pool = new NpgsqlConnectionStringBuilder(all.ConnectionString)
        {
            MaxPoolSize = size,
            MinPoolSize = Math.Min(size, all.MinPoolSize),
        };
        if (!all.ShouldSerialize(PreparedStatements))
        {
            (pool.MaxAutoPrepare, pool.AutoPrepareMinUsages) = (statements, 2);
        }

        return pool;
    }
}
