using LoyaltyPoints.Api.Email;
using LoyaltyPoints.Api.Resources;
using LoyaltyPoints.Application;
using LoyaltyPoints.Application.Notifications.Email;
using LoyaltyPoints.Infrastructure;
using LoyaltyPoints.Infrastructure.Persistence.Connections;
using Microsoft.Extensions.Logging.Console;

namespace LoyaltyPoints.Api.Hosting;

/// <summary>Wires the layers together, in the same way for the server and for every other command.</summary>
internal static class ServiceRegistration
{
    public static IServiceCollection AddLoyaltyPoints(
        this IServiceCollection services, Database database, Settings settings) =>
        services
            .AddSingleton(settings)
            .AddLogging(logging => AddLog(logging, settings))
            .AddApplication()
            .AddTranslations()
            .AddSingleton<IEmailRenderer, RazorEmailRenderer>()
            .AddInfrastructure(database, settings.Infrastructure);

    /// <summary>
    /// The log goes to standard error, and leaves standard output to results. The framework's own records below a
    /// warning stay off at every level, since they quote request paths, and those hold member ids. It has no
    /// colours, since the program writes no escape sequences to a terminal.
    /// </summary>
    private static void AddLog(ILoggingBuilder logging, Settings settings) => logging
        .SetMinimumLevel(settings.LogLevel)
        .AddFilter("Microsoft", settings.LogLevel > LogLevel.Warning ? settings.LogLevel : LogLevel.Warning)
        .AddFilter("Microsoft.AspNetCore.Hosting.Diagnostics", LogLevel.None)
        .AddFilter("Microsoft.AspNetCore.Antiforgery", LogLevel.None)
        .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
        .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical)
        .AddJsonConsole(format => UseUtc(format, "O"))
        .AddSimpleConsole(format =>
        {
            format.SingleLine = true;
            format.ColorBehavior = LoggerColorBehavior.Disabled;
            UseUtc(format, "yyyy-MM-dd'T'HH:mm:ss'Z' ");
        })
        .AddConsole(console =>
        {
            console.LogToStandardErrorThreshold = LogLevel.Trace;
            console.FormatterName = settings.LogFormat == LogFormat.Json ? "json" : "simple";
        });

    private static void UseUtc(ConsoleFormatterOptions format, string pattern) =>
        (format.UseUtcTimestamp, format.TimestampFormat) = (true, pattern);
}

internal enum LogFormat
{
    Text,
    Json,
}
