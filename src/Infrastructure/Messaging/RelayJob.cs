using LoyaltyPoints.Application.Messaging;
using LoyaltyPoints.Application.Notifications.Events;
using LoyaltyPoints.Infrastructure.Jobs;
using LoyaltyPoints.Infrastructure.Telemetry;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Polly;

namespace LoyaltyPoints.Infrastructure.Messaging;

/// <summary>
/// Publishes the feed to the broker, at least once and in order. An instance leases the tenant's relay, publishes
/// outside any transaction, and then records what was confirmed. If it dies, another goes on from there.
/// A worker does this, so that the tenant's other jobs never wait for the broker.
/// </summary>
internal sealed partial class RelayJob(
    ITransactionManager transactions,
    IFeedRepository feed,
    Broker broker,
    OutboundWorkers workers,
    IEventFormat format,
    TimeProvider clock,
    Instrumentation telemetry,
    ILogger<RelayJob> logger) : BackgroundService, ITenantJob
{
    private const int BatchSize = 500;

    private const string Lease = """
        update relay set leased_until = $2 where id = 1 and (leased_until is null or leased_until <= $1)
        returning confirmed_through
        """;

    private const string Release = """
        update relay set confirmed_through = greatest(confirmed_through, $1), leased_until = nullif(leased_until, $2)
        where id = 1 returning confirmed_through
        """;

    private static readonly TimeSpan ConfirmTimeout = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LeaseTime = ConfirmTimeout + TimeSpan.FromSeconds(5);

    private readonly ResiliencePipeline timeout =
        new ResiliencePipelineBuilder { TimeProvider = clock }.AddTimeout(ConfirmTimeout).Build();

    private volatile BrokerLink? link;
    private volatile string? blockedReason;

    // Nothing is due while the broker is disconnected or blocked.
    public string NextDueSql => link is { Channel.IsOpen: true } && blockedReason is null
        ? $"""
            select coalesce(leased_until, {ITenantJob.AtOnce}) from relay
            where id = 1 and confirmed_through < (select last_position from feed where id = 1)
            """
        : "select null::timestamptz";

    public Task<bool> RunAsync(CancellationToken cancellationToken)
    {
        workers.EnsureRunning("broker", async () =>
        {
            while (await RelayAsync(cancellationToken))
            {
            }
        });
        return Task.FromResult(false);
    }

    protected override Task ExecuteAsync(CancellationToken stopping) => ReconnectLoop.RunAsync(
        async () =>
        {
            await using var opened = await broker.ConnectAsync("events", stopping);
            opened.OnBlockedChanged(reason =>
            {
                blockedReason = reason;
                if (reason is not null)
                {
                    LogWait($"It takes no messages while it is {reason}");
                }
            });
            link = opened;
            blockedReason = null;
            await ReconnectLoop.UntilClosedAsync(opened.Channel, stopping);
        },
        LogWait,
        clock,
        stopping);

    /// <returns>Whether more is waiting.</returns>
    private async Task<bool> RelayAsync(CancellationToken cancellationToken)
    {
        var now = clock.Now();
        var until = now + LeaseTime;
        if (link is not { } open
            || await WriteAsync(Lease, [Sql.Value(now), Sql.Value(until)], cancellationToken) is not [var after])
        {
            return false;
        }

        var events = await feed.ReadAsync(null, after, BatchSize, cancellationToken);
        var relay = new EventRelay(new BrokerPublisher(open, format));
        var (confirmed, error) = await timeout.ExecuteAsync(
            async token => await relay.RelayAsync(events, token), cancellationToken);
        telemetry.EventReached("broker", confirmed == 0 ? null : events[0].Id);
        var through = confirmed == 0 ? after : events[confirmed - 1].Position;
        await WriteAsync(Release, [Sql.Value(through), Sql.Value(until)], CancellationToken.None);
        if (error is not null && !cancellationToken.IsCancellationRequested)
        {
            LogWait(error is OperationCanceledException ? "It did not confirm an event in time" : error.Message);
            await Task.Delay(PauseAfterFault, clock, cancellationToken);
        }

        return confirmed == BatchSize;
    }

    private Task<List<long>> WriteAsync(
        string sql, Npgsql.NpgsqlParameter[] parameters, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync(
            transaction => EfTransactionContext.ForWriting(transaction)
                .ListAsync(
                    sql, row => row.GetInt64(0), [.. parameters.Select(parameter => parameter.Clone())],
                    cancellationToken),
            cancellationToken);

    [LoggerMessage(LogLevel.Warning, "Events wait for RabbitMQ: {Cause}")]
    private partial void LogWait(string cause);
}
