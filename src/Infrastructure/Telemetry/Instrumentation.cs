using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace LoyaltyPoints.Infrastructure.Telemetry;

/// <summary>The service's own traces and metrics. No attribute names a member, a reference or a key.</summary>
internal sealed class Instrumentation : IDisposable
{
    public const string Name = "LoyaltyPoints";

    private readonly Meter meter = new(Name);
    private readonly ConcurrentQueue<Func<int>> queues = new();
    private readonly Histogram<double> eventLag;

    public Instrumentation()
    {
        Operations = meter.CreateCounter<long>("loyalty.operations", "{operation}", "Operations, by outcome.");
        GroupSize = meter.CreateHistogram<int>("loyalty.group.size", "{operation}", "Operations that share a commit.");
        meter.CreateObservableGauge(
            "loyalty.queue.depth",
            () => queues.Sum(depth => depth()),
            "{operation}",
            "Operations that wait for a group.");
        Deliveries = meter.CreateCounter<long>(
            "loyalty.connector.deliveries", "{delivery}", "Calls from shops, by outcome.");
        eventLag = meter.CreateHistogram<double>(
            "loyalty.event.lag",
            "s",
            "How long events took from their change to the feed, the broker or a webhook.",
            advice: new() { HistogramBucketBoundaries = [0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15, 60, 300, 3600] });
    }

    public ActivitySource Traces { get; } = new(Name);

    public Counter<long> Operations { get; }

    public Histogram<int> GroupSize { get; }

    public Counter<long> Deliveries { get; }

    public void WatchConnectors(Func<IEnumerable<Measurement<int>>> states) => meter.CreateObservableGauge(
        "loyalty.connector.health", states, "{connector}", "1 for the state that a connector is in, and 0 for others.");

    public void WatchQueue(Func<int> depth) => queues.Enqueue(depth);

    /// <summary>An event's id is a version 7 UUID, which starts with the millisecond in which it was made.</summary>
    public void EventReached(string stage, Guid? id)
    {
        if (eventLag.Enabled && id is { } made)
        {
            var milliseconds = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()
                - Convert.ToInt64(made.ToString("N")[..12], 16);
            eventLag.Record(Math.Max(0, milliseconds) / 1000.0, new KeyValuePair<string, object?>("stage", stage));
        }
    }

    public void Dispose()
    {
        meter.Dispose();
        Traces.Dispose();
    }
}
