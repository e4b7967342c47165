using RabbitMQ.Client;

namespace LoyaltyPoints.Infrastructure.Messaging;

internal static class ReconnectLoop
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(5);

    /// <summary>
    /// Runs a session with the broker again and again, until told to stop. One outage is reported once.
    /// </summary>
    public static async Task RunAsync(Func<Task> session, Action<string> report, CancellationToken stopping)
    {
        string? reported = null;
        for (var failures = 0; !stopping.IsCancellationRequested; failures++)
        {
            try
            {
                await session();
                (failures, reported) = (0, null);
            }
            catch (Exception fault)
            {
                if (fault.GetBaseException().Message is var cause && cause != reported
                    && !stopping.IsCancellationRequested)
                {
                    report(reported = cause);
                }
            }

            await Task.Delay(Pause(failures), stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public static TimeSpan Pause(int failures) =>
        TimeSpan.FromTicks(Math.Min(LongestPause.Ticks, FirstPause.Ticks << Math.Min(failures, 8)));

    public static async Task UntilClosedAsync(IChannel channel, CancellationToken stopping)
    {
        var closed = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        channel.ChannelShutdownAsync += (_, _) => Task.FromResult(closed.TrySetResult());
        if (channel.IsOpen)
        {
            await closed.Task.WaitAsync(stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
