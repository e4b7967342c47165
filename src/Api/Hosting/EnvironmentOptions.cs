namespace LoyaltyPoints.Api.Hosting;

/// <summary>
/// The environment variables, bound by name. They stay text until validated, because the configuration binder stops
/// at the first value that it cannot convert and quotes it, and a value may hold a password.
/// </summary>
internal sealed class EnvironmentOptions
{
    public string? LOYALTY_DATABASE { get; init; }
    public string? LOYALTY_DATA_DIR { get; init; }
    public string? LOYALTY_ADMIN_KEY { get; init; }
    public string? LOYALTY_SECRET_KEY { get; init; }
    public string? LOYALTY_TLS_CERT { get; init; }
    public string? LOYALTY_TLS_KEY { get; init; }
    public string? LOYALTY_TLS_PASSWORD { get; init; }
    public string? LOYALTY_MAIL_FROM { get; init; }
    [WholeNumber(1, 100_000_000)] public string? LOYALTY_RATE_LIMIT { get; init; }
    [NameOf<LogLevel>] public string? LOYALTY_LOG_LEVEL { get; init; }
    [NameOf<LogFormat>] public string? LOYALTY_LOG_FORMAT { get; init; }
    [Networks] public string? LOYALTY_TRUSTED_PROXIES { get; init; }
    [UrlWith("amqp", "amqps")] public string? LOYALTY_RABBITMQ { get; init; }
    [UrlWith("smtp", "smtps")] public string? LOYALTY_SMTP { get; init; }
    [Networks] public string? LOYALTY_WEBHOOK_NETWORKS { get; init; }
    [WholeNumber(3, 3650)] public string? LOYALTY_RETENTION_DAYS { get; init; }
    [WholeNumber(1, 600_000)] public string? LOYALTY_LOCK_TIMEOUT_MS { get; init; }
    [WholeNumber(1, 64)] public string? LOYALTY_LANES { get; init; }
    [WholeNumber(1, 1_000_000)] public string? LOYALTY_LANE_CAPACITY { get; init; }

    // The OTLP exporter reads these itself. They are here to be checked.
    [UrlWith("http", "https")] public string? OTEL_EXPORTER_OTLP_ENDPOINT { get; init; }
    public string? OTEL_EXPORTER_OTLP_TRACES_ENDPOINT { get; init; }
    public string? OTEL_EXPORTER_OTLP_METRICS_ENDPOINT { get; init; }
    public string? OTEL_EXPORTER_OTLP_LOGS_ENDPOINT { get; init; }
    [Headers] public string? OTEL_EXPORTER_OTLP_HEADERS { get; init; }
    [Headers] public string? OTEL_EXPORTER_OTLP_TRACES_HEADERS { get; init; }
    [Headers] public string? OTEL_EXPORTER_OTLP_METRICS_HEADERS { get; init; }
    [Headers] public string? OTEL_EXPORTER_OTLP_LOGS_HEADERS { get; init; }
}
