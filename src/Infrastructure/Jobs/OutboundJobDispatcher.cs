using LoyaltyPoints.Domain.Webhooks;
using LoyaltyPoints.Infrastructure.Persistence.OutboundJobs;
using Microsoft.Extensions.Logging;
using Polly;
using Polly.Timeout;

namespace LoyaltyPoints.Infrastructure.Jobs;

/// <summary>The adapter that does one door's errands.</summary>
internal interface IOutboundJobRunner
{
    string Adapter { get; }

    /// <summary>
    /// Runs with no transaction open, and may run again after it has acted. If it throws, it is tried again later.
    /// </summary>
    /// <returns>Null when done, or else the errand with the data and the time of its next run.</returns>
    Task<OutboundJob?> RunAsync(OutboundJob job, CancellationToken cancellationToken);
}

/// <summary>An expected failure of the outside. Its message is shown to staff, so it holds nothing secret.</summary>
internal sealed class OutboundJobException(string message, TimeSpan? retryAfter = null) : Exception(message)
{
    public TimeSpan? RetryAfter => retryAfter;
}

/// <summary>Has a worker take each lane's due errands, one after the other. None is ever given up.</summary>
internal sealed partial class OutboundJobDispatcher(
    OutboundJobQueue queue,
    IEnumerable<IOutboundJobRunner> runners,
    OutboundWorkers workers,
    TimeProvider clock,
    ILogger<OutboundJobDispatcher> logger)
    : ITenantJob
{
    // Somebody may be waiting for it, so the wait stops growing at half an hour.
    private const int LongestBackoff = 4;

    private readonly ResiliencePipeline timeout =
        new ResiliencePipelineBuilder { TimeProvider = clock }.AddTimeout(OutboundJobQueue.ClaimTime * 0.8).Build();

    private readonly Dictionary<string, IOutboundJobRunner> doors = runners.ToDictionary(runner => runner.Adapter);

    public string NextDueSql => "select least(null::timestamptz" + string.Concat(
        doors.Keys.Select(door => $", (select min(due_at) from errands where door = '{door}')")) + ")";

    public async Task<bool> RunAsync(CancellationToken cancellationToken)
    {
        foreach (var (door, lane) in await queue.DueLanesAsync(cancellationToken))
        {
            if (doors.TryGetValue(door, out var runner))
            {
                workers.Ensure($"{door} lane {lane}", () => WorkAsync(runner, lane, cancellationToken));
            }
        }

        return false;
    }

    private async Task WorkAsync(IOutboundJobRunner runner, string lane, CancellationToken stopping)
    {
        var claim = Guid.NewGuid();
        while (await queue.ClaimAsync(runner.Adapter, lane, claim, stopping) is { } job)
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
                Math.Min(job.Failures, LongestBackoff),
                (fault as OutboundJobException)?.RetryAfter,
                Random.Shared.NextDouble());
            return job with { DueAt = clock.Now() + wait, Failures = job.Failures + 1, Error = error };
        }
    }

    [LoggerMessage(LogLevel.Warning, "An errand of {Tenant} ({Door}, {Kind}) will be tried again: {Error}")]
    private partial void LogFailure(Exception? fault, string tenant, string door, string kind, string error);
}
