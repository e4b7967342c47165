using System.Diagnostics;
using LoyaltyPoints.Infrastructure;
using OpenTelemetry;
using OpenTelemetry.Resources;

namespace LoyaltyPoints.Api.Hosting;

/// <summary>Sends traces, metrics and logs over OTLP, as the standard OTEL_ variables say.</summary>
internal static class TelemetryExport
{
    public static void AddTelemetryExport(this IServiceCollection services) => services.AddOpenTelemetry()
        .ConfigureResource(resource => resource.AddService("loyalty").AddEnvironmentVariableDetector())
        .WithTracing(traces => traces.AddSource(InfrastructureServices.TelemetryName, "Microsoft.AspNetCore"))
        .WithMetrics(metrics =>
            metrics.AddMeter(InfrastructureServices.TelemetryName, "Microsoft.AspNetCore.Hosting", "System.Runtime"))
        .UseOtlpExporter();

    /// <summary>
    /// The usual instrumentation would record the path, which holds a member's id. This records the route.
    /// </summary>
    public static async Task NameRequestAsync(HttpContext http, RequestDelegate next)
    {
        var span = Activity.Current;
        await next(http);
        if (span is { IsAllDataRequested: true }
            && http.GetEndpoint() is RouteEndpoint { RoutePattern.RawText: var route })
        {
            span.DisplayName = $"{http.Request.Method} {route}";
            span.SetTag("http.route", route).SetTag("http.response.status_code", http.Response.StatusCode);
        }
    }
}
