using System.Net;
using LoyaltyPoints.Infrastructure;

namespace LoyaltyPoints.Api.Hosting;

/// <summary>Everything that the environment sets, checked before anything starts.</summary>
internal sealed record Settings
{
    /// <summary>If null, the private database in <see cref="DataFolder"/>.</summary>
    public string? Database { get; init; }

    public string DataFolder { get; init; } = "";

    /// <summary>Requests a second for each key, on each instance.</summary>
    public int RateLimit { get; init; } = 100_000;

    public LogLevel LogLevel { get; init; } = LogLevel.Information;

    public LogFormat LogFormat { get; init; }

    /// <summary>Those whose X-Forwarded headers count.</summary>
    public IReadOnlyList<IPNetwork> TrustedProxies { get; init; } = [];

    public TlsFiles? Tls { get; init; }

    /// <summary>Whether any collector is named, be it for one signal only.</summary>
    public bool NamesCollector { get; init; }

    public InfrastructureSettings Infrastructure { get; init; } = new();

    public bool SetsOperatorKey => Infrastructure.OperatorKey is not null;

    public static Settings FromEnvironment() => Read(Environment.GetEnvironmentVariable);

    public static Settings Read(Func<string, string?> variable)
    {
        var (read, defaults) = (new EnvironmentReader(variable), new Settings());
        var settings = new Settings
        {
            Database = read.Text("LOYALTY_DATABASE"),
            DataFolder = DataFolderOf(read),
            RateLimit = read.Number("LOYALTY_RATE_LIMIT", 1, 100_000_000) ?? defaults.RateLimit,
            LogLevel = read.Choice<LogLevel>("LOYALTY_LOG_LEVEL") ?? defaults.LogLevel,
            LogFormat = read.Choice<LogFormat>("LOYALTY_LOG_FORMAT") ?? defaults.LogFormat,
            TrustedProxies = read.Networks("LOYALTY_TRUSTED_PROXIES"),
            Tls = read.Text("LOYALTY_TLS_CERT") is { } certificate
                ? new TlsFiles(certificate, read.Text("LOYALTY_TLS_KEY"), read.Text("LOYALTY_TLS_PASSWORD"))
                : null,
            NamesCollector = Otlp("ENDPOINT").Any(name => read.Text(name) is not null),
            Infrastructure = ReadInfrastructure(read, defaults.Infrastructure),
        };
        if (settings.Tls is null && read.Text("LOYALTY_TLS_KEY") is not null)
        {
            read.Problems.Add("LOYALTY_TLS_KEY needs LOYALTY_TLS_CERT.");
        }

        if (settings.Infrastructure.RabbitMq is { Segments.Length: > 2 })
        {
            read.Problems.Add(
                "LOYALTY_RABBITMQ must have no path but its virtual host, with any slash in that as %2F.");
        }

        read.Problems.AddRange(Otlp("HEADERS")
            .Where(name => read.Text(name)?.Split(',').All(header => header.Contains('=')) == false)
            .Select(name => $"{name} must list NAME=VALUE, with commas between them."));
        return read.Problems.Count == 0 ? settings : throw new SetupException(string.Join('\n', read.Problems));
    }

    private static InfrastructureSettings ReadInfrastructure(
        EnvironmentReader read, InfrastructureSettings defaults) => new()
    {
        OperatorKey = read.Text("LOYALTY_ADMIN_KEY"),
        SecretKeys = read.Text("LOYALTY_SECRET_KEY") is { } keys
            ? [.. keys.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)]
            : [],
        DataFolder = DataFolderOf(read),
        RabbitMq = read.Url("LOYALTY_RABBITMQ", "amqp", "amqps"),
        Mail = ReadMail(read),
        WebhookNetworks = read.Networks("LOYALTY_WEBHOOK_NETWORKS"),
        SendsTelemetry = read.Url("OTEL_EXPORTER_OTLP_ENDPOINT", "http", "https") is not null,
        RetentionDays = read.Number("LOYALTY_RETENTION_DAYS", 3, 3650) ?? defaults.RetentionDays,
        LockTimeout = read.Number("LOYALTY_LOCK_TIMEOUT_MS", 1, 600_000) is { } milliseconds
            ? TimeSpan.FromMilliseconds(milliseconds)
            : defaults.LockTimeout,
        ConcurrentGroups = read.Number("LOYALTY_LANES", 1, 64) ?? defaults.ConcurrentGroups,
        QueueCapacity = read.Number("LOYALTY_LANE_CAPACITY", 1, 1_000_000) ?? defaults.QueueCapacity,
    };

    private static MailSettings? ReadMail(EnvironmentReader read)
    {
        var (server, from) = (read.Url("LOYALTY_SMTP", "smtp", "smtps"), read.Text("LOYALTY_MAIL_FROM"));
        var mail = server is null ? null : new MailSettings(server, from ?? "");
        var problem = mail switch
        {
            null when from is not null && read.Text("LOYALTY_SMTP") is null => "LOYALTY_MAIL_FROM needs LOYALTY_SMTP.",
            { Server: { Host: "" } or { PathAndQuery: not ("" or "/") } or { Fragment: not "" } } =>
                "LOYALTY_SMTP must be like smtp://USER:PASSWORD@HOST:PORT, with user and password percent-encoded.",
            { HasValidSender: false } => "LOYALTY_MAIL_FROM must be one address, such as points@example.com.",
            _ => null,
        };
        read.Problems.AddRange(problem is null ? [] : [problem]);
        return mail;
    }

    private static IEnumerable<string> Otlp(string setting) =>
        ((string[])["", "TRACES_", "METRICS_", "LOGS_"]).Select(signal => $"OTEL_EXPORTER_OTLP_{signal}{setting}");

    private static string DataFolderOf(EnvironmentReader read) => read.Text("LOYALTY_DATA_DIR") ?? Path.Combine(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "loyaltypoints");
}
