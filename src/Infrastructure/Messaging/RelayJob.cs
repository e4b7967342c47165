using LoyaltyPoints.Application.Events;
using LoyaltyPoints.Application.Messaging;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Infrastructure.Databases;
using LoyaltyPoints.Infrastructure.Observing;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace LoyaltyPoints.Infrastructure.Messaging;

/// <summary>
/// Publishes the feed to the broker, at least once and in order. An instance leases the tenant's relay, publishes
/// outside any transaction, and then records what was confirmed. If it dies, another goes on from there.
/// </summary>
internal sealed partial class RelayJob(
    ITransactionManager transactions,
    IFeedRepository feed,
    Broker broker,
    IEventFormat format,
    TimeProvider clock,
    Telemetry telemetry,
    ILogger<RelayJob> logger) : BackgroundService, ITenantJob
{
    private const int BatchSize = 500;

    private const string Lease = """
        update relay set leased_until = $2 where id = 1 and (leased_until is null or leased_until <= $1)
        returning confirmed_through
        """;

    private const string Release = """
        update relay set confirmed_through = greatest(confirmed_through, $1), leased_until = nullif(leased_until, $2)
        where id = 1
        """;

    private static readonly TimeSpan LeaseTime = Broker.ConfirmTimeout + TimeSpan.FromSeconds(5);

    private volatile BrokerLink? link;

    // While the broker is away nothing is due, so that the other jobs are not held up by attempts to reach it.
    public string NextDueSql => link is { Channel.IsOpen: true }
        ? $"""
            select coalesce(leased_until, {ITenantJob.AtOnce}) from relay
            where id = 1 and confirmed_through < (select last_position from feed where id = 1)
            """
        : "select null::timestamptz";

    public async Task<bool> RunAsync(CancellationToken cancellation)
    {
        var now = clock.Now();
        var until = now + LeaseTime;
        if (link is not { } open
            || await WriteAsync(Lease, [Sql.Value(now), Sql.Value(until)], cancellation) is not [var after])
        {
            return false;
        }

        var events = await feed.ReadAsync(null, after, BatchSize, cancellation);
        var (confirmed, error) = await new EventRelay(new BrokerPublisher(open, format)).RelayAsync(
            events, cancellation);
        telemetry.EventReached("broker", confirmed == 0 ? null : events[0].Id);
        var through = confirmed == 0 ? after : events[confirmed - 1].Position;
        await WriteAsync(
            $"{Release} returning confirmed_through", [Sql.Value(through), Sql.Value(until)], CancellationToken.None);
        return error is null
            ? confirmed == BatchSize
            : throw new UnavailableException($"The broker did not confirm an event: {error.Message}");
    }

    /// <summary>
    /// Keeps a link open. The consumer's is not shared, since a broker that is short of space blocks publishers.
    /// </summary>
    protected override Task ExecuteAsync(CancellationToken stopping) => Reconnecting.RunAsync(
        async () =>
        {
            await using var opened = link = await broker.ConnectAsync("events", stopping);
            await Reconnecting.UntilClosedAsync(opened.Channel, stopping);
        },
        LogLost,
        stopping);

    private Task<List<long>> WriteAsync(
        string sql, Npgsql.NpgsqlParameter[] parameters, CancellationToken cancellation) =>
        transactions.InTransactionAsync(
            transaction => EfTransactionContext.ForWriting(transaction)
                .ListAsync(
                    sql, row => row.GetInt64(0), [.. parameters.Select(parameter => parameter.Clone())], cancellation),
            cancellation);

    [LoggerMessage(LogLevel.Warning, "Events wait for RabbitMQ: {Cause}")]
    private partial void LogLost(string cause);
}
