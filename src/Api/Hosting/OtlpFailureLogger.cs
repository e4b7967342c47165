using System.Diagnostics.Tracing;
using System.Globalization;

namespace LoyaltyPoints.Api.Hosting;

/// <summary>
/// Logs, at most once a minute, the failures that the OTLP exporter reports only to its event source.
/// </summary>
internal sealed partial class OtlpFailureLogger(ILogger<OtlpFailureLogger> logger) : EventListener, IHostedService
{
    private long quietUntil;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    protected override void OnEventSourceCreated(EventSource source)
    {
        if (source.Name == "OpenTelemetry-Exporter-OpenTelemetryProtocol")
        {
            EnableEvents(source, EventLevel.Warning);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs failure)
    {
        if (Environment.TickCount64 >= quietUntil)
        {
            quietUntil = Environment.TickCount64 + 60_000;
            var cause = string.Format(CultureInfo.InvariantCulture, failure.Message ?? "", [.. failure.Payload ?? []]);
            LogFailure(cause.Split('\n')[0]);
        }
    }

    [LoggerMessage(
        LogLevel.Warning,
        "Telemetry is not reaching its collector. Check OTEL_EXPORTER_OTLP_ENDPOINT, and set "
        + "OTEL_EXPORTER_OTLP_PROTOCOL to grpc or http/protobuf: {Cause}")]
    private partial void LogFailure(string cause);
}
