using System.Collections.Concurrent;
using LoyaltyPoints.Application.Imports.Uploads;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace LoyaltyPoints.Infrastructure.Persistence.Imports;

/// <summary>Starts an upload's import in the background. An instance runs two at most, one per tenant.</summary>
internal sealed partial class UploadJob(ISender sender, ILogger<UploadJob> logger) : ITenantJob, IHostedService
{
    private const int MaxAtOnce = 2;

    private readonly ConcurrentDictionary<TenantId, Task> workers = new();

    public string NextDueSql => "select min(due_at) from uploads";

    public Task<bool> RunAsync(CancellationToken cancellationToken)
    {
        lock (workers)
        {
            if (workers.GetValueOrDefault(CurrentTenant.Id) is not { IsCompleted: false }
                && workers.Values.Count(worker => !worker.IsCompleted) < MaxAtOnce)
            {
                workers[CurrentTenant.Id] = WorkAsync(cancellationToken);
            }
        }

        return Task.FromResult(false);
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.WhenAll(workers.Values);

    private async Task WorkAsync(CancellationToken stopping)
    {
        try
        {
            await sender.Send(new RunDueUpload(), stopping);
        }
        catch (Exception fault)
        {
            if (fault is not (OperationCanceledException or UnavailableException))
            {
                LogFault(fault, CurrentTenant.Id.Value);
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "An import for {Tenant} failed and will be tried again")]
    private partial void LogFault(Exception fault, string tenant);
}
