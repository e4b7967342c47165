using System.Globalization;
using System.Net;
using LoyaltyPoints.Infrastructure;

namespace LoyaltyPoints.Api.Hosting;

/// <summary>Everything that the environment sets, checked before anything starts.</summary>
internal sealed record Settings
{
    /// <summary>If null, the private database in <see cref="DataFolder"/>.</summary>
    public string? Database { get; init; }

    public string DataFolder => Infrastructure.DataFolder;

    /// <summary>Requests a second for each key, on each instance.</summary>
    public int RateLimit { get; init; }

    public LogLevel LogLevel { get; init; }

    public LogFormat LogFormat { get; init; }

    /// <summary>The proxies whose X-Forwarded headers are believed.</summary>
    public IReadOnlyList<IPNetwork> TrustedProxies { get; init; } = [];

    public TlsFiles? Tls { get; init; }

    /// <summary>Whether an OTLP endpoint is set for traces, metrics or logs alone.</summary>
    public bool HasSignalEndpoint { get; init; }

    public InfrastructureSettings Infrastructure { get; init; } = new();

    public bool SetsOperatorKey => Infrastructure.OperatorKey is not null;

    public static Settings FromEnvironment() =>
        Read(new ConfigurationBuilder().AddEnvironmentVariables().Build().AsEnumerable());

    /// <summary>
    /// Binds and validates. It cannot wait for ValidateOnStart, since the database is opened before any host is built,
    /// and most commands build none. An empty variable counts as unset.
    /// </summary>
    public static Settings Read(IEnumerable<KeyValuePair<string, string?>> variables)
    {
        var given = variables.Where(variable => !string.IsNullOrWhiteSpace(variable.Value))
            .Select(variable => KeyValuePair.Create(variable.Key, variable.Value?.Trim()));
        var options = new ConfigurationBuilder().AddInMemoryCollection(given).Build().Get<EnvironmentOptions>()
            ?? new();
        var validation = new EnvironmentOptionsValidator().Validate(null, options);
        return validation.Failed ? throw new SetupException(string.Join('\n', validation.Failures)) : From(options);
    }

    private static Settings From(EnvironmentOptions env)
    {
        var defaults = new InfrastructureSettings();
        return new Settings
        {
            Database = env.LOYALTY_DATABASE,
            RateLimit = Number(env.LOYALTY_RATE_LIMIT) ?? 100_000,
            LogLevel = EnumNames.Parse<LogLevel>(env.LOYALTY_LOG_LEVEL) ?? LogLevel.Information,
            LogFormat = EnumNames.Parse<LogFormat>(env.LOYALTY_LOG_FORMAT) ?? LogFormat.Text,
            TrustedProxies = Networks(env.LOYALTY_TRUSTED_PROXIES),
            Tls = env.LOYALTY_TLS_CERT is { } file ? new(file, env.LOYALTY_TLS_KEY, env.LOYALTY_TLS_PASSWORD) : null,
            HasSignalEndpoint = (env.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT ?? env.OTEL_EXPORTER_OTLP_METRICS_ENDPOINT
                ?? env.OTEL_EXPORTER_OTLP_LOGS_ENDPOINT) is not null,
            Infrastructure = new InfrastructureSettings
            {
                OperatorKey = env.LOYALTY_ADMIN_KEY,
                SecretKeys = (env.LOYALTY_SECRET_KEY ?? "")
                    .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
                DataFolder = env.LOYALTY_DATA_DIR ?? DefaultDataFolder(),
                RabbitMq = env.LOYALTY_RABBITMQ is { } broker ? new Uri(broker) : null,
                Mail = env.LOYALTY_SMTP is { } smtp ? new MailSettings(new Uri(smtp), env.LOYALTY_MAIL_FROM!) : null,
                WebhookNetworks = Networks(env.LOYALTY_WEBHOOK_NETWORKS),
                SendsTelemetry = env.OTEL_EXPORTER_OTLP_ENDPOINT is not null,
                RetentionDays = Number(env.LOYALTY_RETENTION_DAYS) ?? defaults.RetentionDays,
                LockTimeout = Number(env.LOYALTY_LOCK_TIMEOUT_MS) is { } milliseconds
                    ? TimeSpan.FromMilliseconds(milliseconds)
                    : defaults.LockTimeout,
                ConcurrentGroups = Number(env.LOYALTY_LANES) ?? defaults.ConcurrentGroups,
                QueueCapacity = Number(env.LOYALTY_LANE_CAPACITY) ?? defaults.QueueCapacity,
            },
        };
    }

    private static int? Number(string? text) => text is null ? null : int.Parse(text, CultureInfo.InvariantCulture);

    private static IPNetwork[] Networks(string? text) => [.. NetworksAttribute.Parse(text).OfType<IPNetwork>()];

    private static string DefaultDataFolder() => Path.Combine(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "loyaltypoints");
}
