using LoyaltyPoints.Domain.Webhooks;
using LoyaltyPoints.Infrastructure.Persistence.OutboundJobs;
using Microsoft.Extensions.Logging;
using Polly;
using Polly.Timeout;

namespace LoyaltyPoints.Infrastructure.Jobs;

/// <summary>Runs the outbound jobs of one adapter.</summary>
internal interface IOutboundJobRunner
{
    string Adapter { get; }

    /// <summary>
    /// Runs with no transaction open, and may run again after it has acted. If it throws, it is tried again later.
    /// </summary>
    /// <returns>Null when done, or else the job with the data and time of its next run.</returns>
    Task<OutboundJob?> RunAsync(OutboundJob job, CancellationToken cancellationToken);
}

/// <summary>An expected failure of an external service. Staff see its message, so it holds no secrets.</summary>
internal sealed class OutboundJobException(string message, TimeSpan? retryAfter = null) : Exception(message)
{
    public TimeSpan? RetryAfter => retryAfter;
}

/// <summary>
/// Starts a worker for each partition with due jobs, which runs them one at a time. A failed job is retried
/// indefinitely. Its backoff is stored with it, to survive a restart, so this is not a Polly retry.
/// </summary>
internal sealed partial class OutboundJobDispatcher(
    OutboundJobQueue queue,
    IEnumerable<IOutboundJobRunner> runners,
    OutboundWorkers workers,
    TimeProvider clock,
    ILogger<OutboundJobDispatcher> logger)
    : ITenantJob
{
    // Somebody may be waiting, so the backoff stops growing at half an hour.
    private const int MaxBackoffStep = 4;

    private readonly ResiliencePipeline timeout =
        new ResiliencePipelineBuilder { TimeProvider = clock }.AddTimeout(OutboundJobQueue.ClaimTime * 0.8).Build();

    private readonly Dictionary<string, IOutboundJobRunner> runnersByAdapter = runners.ToDictionary(
        runner => runner.Adapter);

    public string NextDueSql => "select least(null::timestamptz" + string.Concat(
        runnersByAdapter.Keys.Select(name => $", (select min(due_at) from errands where door = '{name}')")) + ")";

    public async Task<bool> RunAsync(CancellationToken cancellationToken)
    {
        foreach (var (adapter, partition) in await queue.DuePartitionsAsync(cancellationToken))
        {
            if (runnersByAdapter.TryGetValue(adapter, out var runner))
            {
                workers.EnsureRunning(
                    $"{adapter} partition {partition}", () => WorkAsync(runner, partition, cancellationToken));
            }
        }

        return false;
    }

    private async Task WorkAsync(IOutboundJobRunner runner, string partition, CancellationToken stopping)
    {
        var claim = Guid.NewGuid();
        while (await queue.ClaimAsync(runner.Adapter, partition, claim, stopping) is { } job)
        {
            await queue.FinishAsync(job, claim, await TryAsync(runner, job, stopping));
        }
    }

    private async Task<OutboundJob?> TryAsync(IOutboundJobRunner runner, OutboundJob job, CancellationToken stopping)
    {
        job = job with { DueAt = default };
        try
        {
            var next = await timeout.ExecuteAsync(async token => await runner.RunAsync(job, token), stopping);
            return next is null ? null : next with { Failures = 0, Error = null };
        }
        catch (Exception) when (stopping.IsCancellationRequested)
        {
            return job;
        }
        catch (Exception fault)
        {
            var isExpected = fault is OutboundJobException or UnavailableException;
            var error = isExpected ? fault.Message
                : fault is TimeoutRejectedException or OperationCanceledException ? "There was no answer in time."
                : "It failed unexpectedly. The service's log has the cause.";
            LogFailure(isExpected ? null : fault, CurrentTenant.Id.Value, job.Adapter, job.Kind, error);
            var wait = Backoff.After(
                Math.Min(job.Failures, MaxBackoffStep),
                (fault as OutboundJobException)?.RetryAfter,
                Random.Shared.NextDouble());
            return job with { DueAt = clock.Now() + wait, Failures = job.Failures + 1, Error = error };
        }
    }

    [LoggerMessage(LogLevel.Warning, "An outbound job of {Tenant} ({Adapter}, {Kind}) will be tried again: {Error}")]
    private partial void LogFailure(Exception? fault, string tenant, string adapter, string kind, string error);
}
