using System.Collections.Concurrent;
using System.Diagnostics;

namespace LoyaltyPoints.Integration.Tests.Support;

/// <summary>Counts round trips to the database. The driver starts an activity for each.</summary>
internal static class RoundTrips
{
    private static readonly ConcurrentDictionary<ActivityTraceId, int> Counts = new();

    // One listener serves all tests and stays, so that none comes or goes while another test counts.
    private static readonly Lazy<ActivityListener> Listener = new(Listen);

    public static async Task<int> CountAsync(Func<Task> work)
    {
        _ = Listener.Value;
        using var trace = new Activity("counted").Start();
        Counts[trace.TraceId] = 0;
        await work();
        Counts.TryRemove(trace.TraceId, out var trips);
        return trips;
    }

    private static ActivityListener Listen()
    {
        var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "Npgsql",
            Sample = (ref options) =>
            {
                if (Activity.Current?.TraceId is { } trace && Counts.ContainsKey(trace)
                    && !options.Name.StartsWith("CONNECT", StringComparison.Ordinal))
                {
                    Counts.AddOrUpdate(trace, 1, (_, trips) => trips + 1);
                }

                return ActivitySamplingResult.None;
            },
        };
        ActivitySource.AddActivityListener(listener);
        return listener;
    }
}
