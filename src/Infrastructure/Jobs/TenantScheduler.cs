using System.Diagnostics;
using LoyaltyPoints.Infrastructure.Persistence.Migrations;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace LoyaltyPoints.Infrastructure.Jobs;

/// <summary>
/// Checks each tenant's jobs (a visit) when this process has written to it, when a job falls due, and otherwise on a
/// slow poll that finds what other processes left. The poll interval grows with the number of tenants, so the total
/// cost of idle ones is constant. A visit is one query unless a job has work.
/// </summary>
internal sealed partial class TenantScheduler(
    EfTransactionManager transactions,
    IEnumerable<ITenantJob> jobs,
    TenantSignals signals,
    SchemaScripts scripts,
    TimeProvider clock,
    ILogger<TenantScheduler> logger) : BackgroundService
{
    private const int MaxVisitsAtOnce = 4;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan MinPollInterval = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan PollIntervalPerTenant = TimeSpan.FromMilliseconds(60);
    private static readonly TimeSpan GapPerBusyTenant = TimeSpan.FromMilliseconds(40);
    private static readonly TimeSpan LongestVisit = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromSeconds(5);

    // Visits are paced by real time. The injected clock decides only whether a job is due.
    private readonly Stopwatch uptime = Stopwatch.StartNew();
    private readonly Dictionary<TenantId, TimeSpan> nextVisits = [];
    private readonly Dictionary<TenantId, Task<TimeSpan>> visits = [];
    private readonly List<ITenantJob> jobs = [.. jobs];
    private TimeSpan nextListing;

    private TimeSpan PollInterval =>
        TimeSpan.FromTicks(Math.Max(MinPollInterval.Ticks, PollIntervalPerTenant.Ticks * nextVisits.Count));

    /// <summary>The least time between visits, so that many busy tenants cost no more than a few.</summary>
    private TimeSpan MinGap => GapPerBusyTenant * Math.Max(0, signals.Woken.Count - MaxVisitsAtOnce);

    protected override async Task ExecuteAsync(CancellationToken stopping)
    {
        try
        {
            while (true)
            {
                await ListTenantsAsync(stopping);
                var tick = Task.Delay(Tick, stopping);
                var waiting = new Queue<TenantId>(DueTenants());
                while (waiting.Count > 0 && !tick.IsCompleted)
                {
                    while (visits.Count < MaxVisitsAtOnce && waiting.TryDequeue(out var tenant))
                    {
                        signals.Clear(tenant);
                        visits[tenant] = VisitAsync(tenant, PollInterval, stopping);
                    }

                    await Task.WhenAny([tick, .. visits.Values]);
                    CollectVisits();
                }

                await tick;
                CollectVisits();
            }
        }
        finally
        {
            await Task.WhenAll(visits.Values);
        }
    }

    /// <summary>Longest waiting first, so that busy tenants cannot keep the others out.</summary>
    private IEnumerable<TenantId> DueTenants()
    {
        var now = uptime.Elapsed;
        var soon = now + MinGap;
        foreach (var tenant in signals.Woken)
        {
            nextVisits[tenant] = nextVisits.TryGetValue(tenant, out var next) && next < soon ? next : soon;
        }

        return nextVisits.Where(next => next.Value <= now && !visits.ContainsKey(next.Key))
            .OrderBy(next => next.Value)
            .Select(next => next.Key);
    }

    private void CollectVisits()
    {
        foreach (var (tenant, visit) in visits.Where(visit => visit.Value.IsCompleted).ToList())
        {
            nextVisits[tenant] = uptime.Elapsed + (visit.Result > MinGap ? visit.Result : MinGap);
            visits.Remove(tenant);
        }
    }

    private async Task ListTenantsAsync(CancellationToken stopping)
    {
        if (uptime.Elapsed < nextListing)
        {
            return;
        }

        try
        {
            var tenants = await transactions.QueryRegistryAsync(null, database => database.Set<TenantRow>()
                .Where(tenant => tenant.Migration == scripts.LastTenantMigration)
                .Select(tenant => tenant.Id)
                .ToListAsync(stopping), stopping);
            foreach (var deleted in nextVisits.Keys.Except(tenants).ToList())
            {
                nextVisits.Remove(deleted);
            }

            foreach (var (index, tenant) in tenants.Where(tenant => !nextVisits.ContainsKey(tenant)).Index())
            {
                nextVisits[tenant] = uptime.Elapsed + (PollIntervalPerTenant * index);
            }

            nextListing = uptime.Elapsed + PollInterval;
        }
        catch (Exception fault) when (!stopping.IsCancellationRequested)
        {
            Report(fault, SchemaNames.Registry);
            nextListing = uptime.Elapsed + PauseAfterFault;
        }
    }

    /// <returns>How long until the next visit.</returns>
    private async Task<TimeSpan> VisitAsync(TenantId tenant, TimeSpan pollInterval, CancellationToken stopping)
    {
        using var inTenant = CurrentTenant.Enter(tenant);
        try
        {
            var pause = pollInterval;
            foreach (var (job, dueAt) in jobs.Zip(await NextDueAsync(stopping)))
            {
                var wait = dueAt is { } time ? time - clock.GetUtcNow() : pollInterval;
                if (wait <= TimeSpan.Zero)
                {
                    wait = await RunAsync(job, tenant, stopping);
                }

                pause = wait < pause ? wait : pause;
            }

            return pause;
        }
        catch (Exception fault)
        {
            Report(stopping.IsCancellationRequested ? null : fault, tenant.Value);
            return PauseAfterFault;
        }
    }

    /// <summary>One job's fault does not keep the tenant's other jobs from running.</summary>
    private async Task<TimeSpan> RunAsync(ITenantJob job, TenantId tenant, CancellationToken stopping)
    {
        try
        {
            var until = uptime.Elapsed + LongestVisit;
            while (await job.RunAsync(stopping) && uptime.Elapsed < until)
            {
            }

            return TimeSpan.Zero;
        }
        catch (Exception fault) when (!stopping.IsCancellationRequested)
        {
            Report(fault, tenant.Value);
            return PauseAfterFault;
        }
    }

    private Task<List<DateTimeOffset?>> NextDueAsync(CancellationToken stopping) =>
        transactions.ReadAsync(null, async context =>
        {
            List<DateTimeOffset?> times = [];
            var sql = $"select {string.Join(", ", jobs.Select(job => $"({job.NextDueSql})"))}";
            var batch = new SqlBatch().Query(
                sql, row => times.AddRange(jobs.Select((_, column) => row.GetTimeOrNull(column))));
            await context.RunAsync(batch, stopping);
            return times;
        }, stopping);

    private void Report(Exception? fault, string schema)
    {
        if (fault is UnavailableException)
        {
            LogPaused(schema, fault.GetBaseException().Message);
        }
        else if (fault is not null)
        {
            LogFault(fault, schema);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Background work for {Tenant} waits for the database: {Cause}")]
    private partial void LogPaused(string tenant, string cause);

    [LoggerMessage(LogLevel.Error, "Background work for {Tenant} failed and will be tried again")]
    private partial void LogFault(Exception fault, string tenant);
}
