using System.Collections.Concurrent;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace LoyaltyPoints.Infrastructure.Jobs;

/// <summary>
/// Runs tasks that call external services, at most one for each name in a tenant. They are awaited only at shutdown, so
/// a slow receiver delays only its own worker.
/// </summary>
internal sealed partial class OutboundWorkers(ILogger<OutboundWorkers> logger) : IHostedService
{
    private readonly ConcurrentDictionary<(TenantId, string), Task> running = new();

    /// <summary>Call it only from an ITenantJob. Those never overlap in a tenant, so two starts cannot race.</summary>
    public void EnsureRunning(string name, Func<Task> work)
    {
        if (running.GetValueOrDefault((CurrentTenant.Id, name)) is not { IsCompleted: false })
        {
            running[(CurrentTenant.Id, name)] = RunAsync(name, work);
        }
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.WhenAll(running.Values);

    private async Task RunAsync(string name, Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception fault) when (fault is OperationCanceledException or UnavailableException)
        {
            // A shutdown or an outage. The scheduler starts the worker again while work is due.
        }
        catch (Exception fault)
        {
            LogFault(fault, CurrentTenant.Id.Value, name);
        }
    }

    [LoggerMessage(LogLevel.Error, "Calls to the {Worker} of {Tenant} failed and will be tried again")]
    private partial void LogFault(Exception fault, string tenant, string worker);
}
