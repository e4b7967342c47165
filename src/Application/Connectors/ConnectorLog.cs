namespace LoyaltyPoints.Application.Connectors;

/// <summary>What a connector's shop sent that was not applied.</summary>
public sealed record ListConnectorLog(string Id, PageRequest Page) : IRequest<Result<Page<LogEntry>>>;

/// <summary>Tries one entry again, or with none named, all. What is applied leaves the log.</summary>
public sealed record ReplayConnectorLog(string Id, long? Entry, Actor Actor) : IRequest<Result<LogReplay>>;

/// <summary>Removes one entry, or with none named, all.</summary>
public sealed record DismissConnectorLog(string Id, long? Entry, Actor Actor) : IRequest<Result<Unit>>;

/// <param name="At">When it last came.</param>
/// <param name="Times">How often it came, or was replayed.</param>
/// <param name="CanReplay">False for a notice, and for a body that could not be read: nothing of that is kept.</param>
public sealed record LogEntry(long Id, DateTimeOffset At, int Times, string Topic, string Problem, bool CanReplay);

/// <param name="Failed">How many entries were tried, or could not be, and are still in the log.</param>
public sealed record LogReplay(int Applied, int Failed);

public interface IConnectorLogQueries
{
    Task<Page<ConnectorLogEntry>> ListAsync(
        ITransactionContext? transaction, string connector, long? id, PageRequest page,
        CancellationToken cancellationToken);

    Task<List<ConnectorLogEntry>> ListOfOrderAsync(
        ITransactionContext? transaction, string connector, string shopId, CancellationToken cancellationToken);

    Task<List<ConnectorLogEntry>> ListWrongSignaturesAsync(
        ITransactionContext? transaction, string connector, CancellationToken cancellationToken);

    /// <summary>Counts the entries, except those for wrong signatures.</summary>
    /// <returns>The total, and how many can be replayed or occurred at least <paramref name="often"/> times.</returns>
    Task<(int All, int Grave)> CountAsync(
        ITransactionContext? transaction, string connector, int often, CancellationToken cancellationToken);
}

internal sealed class ConnectorLogHandler(
    ITransactionManager transactions,
    IConnectorRepository connectors,
    IConnectorLogRepository log,
    IConnectorLogQueries entries,
    ShopEventDispatcher dispatcher,
    SettingsAudit audit) :
    IRequestHandler<ListConnectorLog, Result<Page<LogEntry>>>,
    IRequestHandler<ReplayConnectorLog, Result<LogReplay>>,
    IRequestHandler<DismissConnectorLog, Result<Unit>>
{
    private static readonly Refusal NoEntry =
        new(RefusalCode.DeliveryNotFound, "The connector's log has no such entry, or no longer keeps it.");

    public async Task<Result<Page<LogEntry>>> Handle(ListConnectorLog query, CancellationToken cancellationToken) =>
        await connectors.FindAsync(null, query.Id, cancellationToken) is null
            ? Connector.NotFound(query.Id)
            : (await entries.ListAsync(null, query.Id, null, query.Page, cancellationToken)).Map(entry =>
                new LogEntry(entry.Id, entry.At, entry.Times, entry.Topic, entry.Problem, entry.Event is not null));

    public async Task<Result<LogReplay>> Handle(ReplayConnectorLog command, CancellationToken cancellationToken)
    {
        if (await connectors.FindAsync(null, command.Id, cancellationToken) is not { } connector)
        {
            return Connector.NotFound(command.Id);
        }

        var (applied, failed) = (0, 0);
        for (var after = ""; after is not null;)
        {
            var page = await entries.ListAsync(
                null, connector.Id, command.Entry, PageRequest.Parse(after, null).Value, cancellationToken);
            foreach (var entry in page.Items)
            {
                if (await ReplayAsync(connector, entry, cancellationToken))
                {
                    applied++;
                }
                else
                {
                    failed++;
                }
            }

            after = page.Next;
        }

        if (applied + failed == 0 && command.Entry is not null)
        {
            return NoEntry;
        }

        var change = new SettingChange("connector", connector.Id, null, new LogReplay(applied, failed), "replay");
        await transactions.InTransactionAsync(
            transaction => audit.RecordAsync(transaction, command.Actor, change, cancellationToken), cancellationToken);
        return new LogReplay(applied, failed);
    }

    public Task<Result<Unit>> Handle(DismissConnectorLog command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            if (await connectors.FindAsync(transaction, command.Id, cancellationToken) is null)
            {
                return Connector.NotFound(command.Id);
            }

            var removed = await log.DeleteAsync(transaction, command.Id, command.Entry, cancellationToken);
            if (removed == 0 && command.Entry is not null)
            {
                return NoEntry;
            }

            var change = new SettingChange("connector", command.Id, null, new { Removed = removed }, "dismiss");
            await audit.RecordAsync(transaction, command.Actor, change, cancellationToken);
            return Unit.Value;
        }, cancellationToken);

    private async Task<bool> ReplayAsync(
        Connector connector, ConnectorLogEntry entry, CancellationToken cancellationToken)
    {
        if (entry.Event is not { } shopEvent
            || await dispatcher.DispatchAsync(connector, entry.Topic, shopEvent, null, cancellationToken)
                == DeliveryOutcome.Logged)
        {
            return false;
        }

        await transactions.InTransactionAsync(
            transaction => log.DeleteAsync(transaction, connector.Id, entry.Id, cancellationToken), cancellationToken);
        return true;
    }
}
