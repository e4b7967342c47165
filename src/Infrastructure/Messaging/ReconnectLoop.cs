using Polly;
using Polly.Retry;
using RabbitMQ.Client;

namespace LoyaltyPoints.Infrastructure.Messaging;

internal static class ReconnectLoop
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(250);

    /// <summary>Retries for as long as an outage lasts, with a pause that doubles up to five seconds.</summary>
    public static ResiliencePipeline<T> RetryWhile<T>(
        Func<RetryPredicateArguments<T>, ValueTask<bool>> isDown, TimeProvider clock) =>
        new ResiliencePipelineBuilder<T> { TimeProvider = clock }.AddRetry(new()
        {
            ShouldHandle = isDown,
            MaxRetryAttempts = int.MaxValue,
            BackoffType = DelayBackoffType.Exponential,
            Delay = FirstPause,
            MaxDelay = TimeSpan.FromSeconds(5),
        }).Build();

    /// <summary>Runs one broker session after another until shutdown. A repeated failure is logged once.</summary>
    public static async Task RunAsync(
        Func<Task> session, Action<string> log, TimeProvider clock, CancellationToken stopping)
    {
        string? lastCause = null;
        var retry = RetryWhile<bool>(attempt =>
        {
            var cause = attempt.Outcome.Exception?.GetBaseException().Message;
            if (cause is not null && cause != lastCause && !stopping.IsCancellationRequested)
            {
                log(cause);
            }

            lastCause = cause;
            return new(cause is not null);
        }, clock);
        try
        {
            while (true)
            {
                await retry.ExecuteAsync(async _ =>
                {
                    await session();
                    return true;
                }, stopping);
                await Task.Delay(FirstPause, clock, stopping);
            }
        }
        catch (Exception) when (stopping.IsCancellationRequested)
        {
            // Shutting down.
        }
    }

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
