using System.Diagnostics;
using LoyaltyPoints.Infrastructure;
using OpenTelemetry;
using OpenTelemetry.Resources;

namespace LoyaltyPoints.Api.Hosting;

/// <summary>Sends traces, metrics and logs over OTLP, as the standard OTEL_ variables say.</summary>
internal static class TelemetryExport
{
    private const string Protocol = "OTEL_EXPORTER_OTLP_PROTOCOL", Http = "http/protobuf";

    private static readonly string[] Methods = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

    public static void AddTelemetryExport(this WebApplicationBuilder builder)
    {
        var variables = builder.Configuration;
        variables.AddEnvironmentVariables();
        if (variables[Protocol] is not ("grpc" or Http) && SpeaksHttp(variables))
        {
            variables.AddInMemoryCollection([new(Protocol, Http)]);
        }

        builder.Services.AddHostedService<OtlpFailureLogger>().AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("loyalty").AddEnvironmentVariableDetector())
            .WithTracing(traces => traces.AddSource(InfrastructureServices.TelemetryName, "Microsoft.AspNetCore"))
            .WithMetrics(metrics => metrics.AddMeter(
                InfrastructureServices.TelemetryName, "Microsoft.AspNetCore.Hosting", "System.Runtime"))
            .UseOtlpExporter();
    }

    /// <summary>Records the route. The usual instrumentation records the path, which holds a member's id.</summary>
    public static async Task NameRequestAsync(HttpContext http, RequestDelegate next)
    {
        var span = Activity.Current;
        await next(http);
        if (span is { IsAllDataRequested: true })
        {
            var method = Array.Find(Methods, http.Request.Method.Equals);
            var status = http.Response.StatusCode;
            var route = (http.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText;
            span.DisplayName = $"{method ?? "HTTP"} {route}".TrimEnd();
            span.SetTag("http.request.method", method ?? "_OTHER").SetTag("url.scheme", http.Request.Scheme)
                .SetTag("http.route", route).SetTag("http.response.status_code", status)
                .SetStatus(status >= 500 ? ActivityStatusCode.Error : ActivityStatusCode.Unset);
        }
    }

    /// <summary>
    /// The exporter assumes gRPC, where most tools assume HTTP. So unless the port is the usual one of either, the
    /// collector is sent an empty export over HTTP, to see whether it takes it.
    /// </summary>
    private static bool SpeaksHttp(ConfigurationManager variables)
    {
        var collector = new Uri(variables["OTEL_EXPORTER_OTLP_ENDPOINT"]!.Trim());
        if (collector.Port is 4317 or 4318)
        {
            return collector.Port == 4318;
        }

        using var client = new HttpClient { Timeout = TimeSpan.FromSeconds(3) };
        using var empty = new HttpRequestMessage(HttpMethod.Post, $"{collector.AbsoluteUri.TrimEnd('/')}/v1/traces")
        {
            Content = new ByteArrayContent([]) { Headers = { ContentType = new("application/x-protobuf") } },
        };
        foreach (var header in Uri.UnescapeDataString(variables["OTEL_EXPORTER_OTLP_HEADERS"] ?? "").Split(','))
        {
            if (header.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value])
            {
                empty.Headers.TryAddWithoutValidation(name, value);
            }
        }

        try
        {
            using var answer = client.Send(empty);
            return answer.IsSuccessStatusCode && !answer.Headers.Contains("grpc-status");
        }
        catch (Exception fault) when (fault is HttpRequestException or OperationCanceledException)
        {
            return false;
        }
    }
}
