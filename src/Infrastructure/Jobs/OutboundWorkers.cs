using System.Collections.Concurrent;
using LoyaltyPoints.Domain.Tenancy;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace LoyaltyPoints.Infrastructure.Jobs;

/// <summary>
/// Workers that call the outside, at most one for each name in a tenant. Nobody waits for them until the process
/// stops, so a slow receiver holds up nothing but its own.
/// </summary>
internal sealed partial class OutboundWorkers(ILogger<OutboundWorkers> logger) : IHostedService
{
    private readonly ConcurrentDictionary<(TenantId, string), Task> running = new();

    /// <summary>For a job to call. The scheduler visits a tenant once at a time, so two never start together.</summary>
    public void Ensure(string name, Func<Task> work)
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
        catch (Exception fault)
        {
            if (fault is not (OperationCanceledException or UnavailableException))
            {
                LogFault(fault, CurrentTenant.Id.Value, name);
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "Calls to the {Worker} of {Tenant} failed and will be tried again")]
    private partial void LogFault(Exception fault, string tenant, string worker);
}
