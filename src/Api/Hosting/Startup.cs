using LoyaltyPoints.Domain.Tenancy;
using LoyaltyPoints.Domain.Transactions;
using LoyaltyPoints.Infrastructure;
using LoyaltyPoints.Infrastructure.Connectors;
using LoyaltyPoints.Infrastructure.Persistence.Backups;
using LoyaltyPoints.Infrastructure.Persistence.Connections;

namespace LoyaltyPoints.Api.Hosting;

/// <summary>Opens the database for the server or a command. All but backup and restore migrate it first.</summary>
internal static partial class Startup
{
    private const int SafeKeyLength = 32;

    /// <param name="mayCreate">
    /// False for most commands, so that a mistyped folder does not look like a sound ledger.
    /// </param>
    public static async Task<int> ForCommandAsync(
        Func<IServiceProvider, Task<int>> run, bool mayCreate, CancellationToken cancellationToken)
    {
        var settings = Settings.FromEnvironment();
        await using var database = await (mayCreate
            ? Database.OpenAsync(settings.Database, settings.DataFolder, cancellationToken)
            : Database.OpenExistingAsync(settings.Database, settings.DataFolder, cancellationToken));
        await using var services = new ServiceCollection().AddLoyaltyPoints(database, settings).BuildServiceProvider();
        await MigrateAsync(services, cancellationToken);
        if (database.IsNew)
        {
            await Console.Error.WriteLineAsync($"There was no database, so this made a new {database.Description}.");
        }

        return await run(services);
    }

    /// <returns>Whether the backup holds the key for secrets.</returns>
    public static async Task<bool> BackUpAsync(string file, CancellationToken cancellationToken)
    {
        var settings = Settings.FromEnvironment();
        await using var database =
            await Database.OpenExistingAsync(settings.Database, settings.DataFolder, cancellationToken);
        await DatabaseBackups.SaveAsync(database, file, cancellationToken);
        return BackupKeys.AddTo(file, settings.Infrastructure);
    }

    public static async Task RestoreAsync(string file, CancellationToken cancellationToken)
    {
        var settings = Settings.FromEnvironment();
        await using var database = await Database.OpenAsync(settings.Database, settings.DataFolder, cancellationToken);
        await DatabaseBackups.RequireEmptyAsync(database, cancellationToken);

        // The key comes first: a restore cannot be repeated, and a spare key does no harm.
        var keyFile = BackupKeys.RestoreFrom(file, settings.Infrastructure);
        await DatabaseBackups.RestoreAsync(database, file, cancellationToken);
        if (!await database.IsInUseAsync(cancellationToken))
        {
            // A backup of one tenant has no registry. Migrating makes one, and registers the tenant.
            await ForCommandAsync(_ => Task.FromResult(0), mayCreate: true, cancellationToken);
        }

        if (keyFile is not null)
        {
            await Console.Error.WriteLineAsync($"The key for secrets is in {keyFile}. Every instance needs it.");
        }

        if (await SecretKeyCheck.RunAsync(database, settings.Infrastructure, null, cancellationToken) is { } missing)
        {
            await Console.Error.WriteLineAsync(missing);
        }
    }

    /// <returns>What to tell the operator, or null if every connector of the tenant has its key.</returns>
    public static Task<string?> CheckSecretKeyAsync(
        IServiceProvider services, TenantId? tenant, CancellationToken cancellationToken) =>
        SecretKeyCheck.RunAsync(
            services.GetRequiredService<Database>(),
            services.GetRequiredService<InfrastructureSettings>(),
            tenant,
            cancellationToken);

    /// <param name="onListening">Receives the server and a description of its database.</param>
    public static async Task ServeAsync(
        string urls, Func<WebApplication, string, Task> onListening, CancellationToken cancellationToken)
    {
        var settings = Settings.FromEnvironment();
        await using var database = await Database.OpenAsync(settings.Database, settings.DataFolder, cancellationToken);
        await using var app = WebHost.Build(database, settings, urls);
        await MigrateAsync(app.Services, cancellationToken);
        try
        {
            await app.StartAsync(cancellationToken);
        }
        catch (Exception fault)
            when (fault is IOException or System.Net.Sockets.SocketException or InvalidOperationException)
        {
            // Background services have started. Ending them by disposal alone would be logged as their failure.
            await app.StopAsync(CancellationToken.None);
            throw new SetupException(
                $"Cannot listen on {urls}: {fault.GetBaseException().Message}. Choose another with --urls.", fault);
        }

        if (settings.Infrastructure.OperatorKey is { Length: < SafeKeyLength })
        {
            LogShortKey(app.Logger, SafeKeyLength);
        }

        if (settings is { HasSignalEndpoint: true, Infrastructure.SendsTelemetry: false })
        {
            LogNoTelemetry(app.Logger);
        }

        if (await CheckSecretKeyAsync(app.Services, null, cancellationToken) is { } missing)
        {
            LogMissingKey(app.Logger, missing);
        }

        await onListening(app, database.Description);
        await app.WaitForShutdownAsync(cancellationToken);
    }

    /// <summary>The message for the operator. Only an error that they cannot fix comes with a stack trace.</summary>
    public static string Explain(Exception fault) => fault switch
    {
        OperationCanceledException => "Stopped before the end.",
        SetupException or IOException or UnauthorizedAccessException => fault.Message,
        UnavailableException { InnerException: null } => fault.Message,
        UnavailableException => $"{fault.Message} ({fault.GetBaseException().Message})",
        _ => $"loyalty failed: {fault}",
    };

    /// <returns>Whether every tenant is now up to date.</returns>
    public static async Task<bool> MigrateAsync(IServiceProvider services, CancellationToken cancellationToken)
    {
        var failures = await services.MigrateAsync(cancellationToken);
        foreach (var failure in failures)
        {
            await Console.Error.WriteLineAsync(failure);
        }

        return failures.Count == 0;
    }

    [LoggerMessage(
        LogLevel.Warning,
        "LOYALTY_ADMIN_KEY has fewer than {Length} characters, and it opens every tenant. Set one that cannot be "
        + "guessed, such as from 'openssl rand -hex 32'.")]
    private static partial void LogShortKey(ILogger logger, int length);

    [LoggerMessage(LogLevel.Error, "{Problem}")]
    private static partial void LogMissingKey(ILogger logger, string problem);

    [LoggerMessage(LogLevel.Warning, "No telemetry is sent, since OTEL_EXPORTER_OTLP_ENDPOINT is not set.")]
    private static partial void LogNoTelemetry(ILogger logger);
}
