using System.Text.Json.Serialization;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Removes a connector with its log. Its orders stay, and vouchers that wait for it are cancelled.</summary>
public sealed record DeleteConnector(string Id, Actor Actor) : IRequest<Result<Unit>>;

/// <summary>Starts to fetch past orders, in place of any such fetch that is under way.</summary>
public sealed record SyncConnector : IRequest<Result<ConnectorView>>
{
    [JsonIgnore]
    public string Id { get; init; } = "";

    /// <summary>Orders that changed from then on are fetched. By default all.</summary>
    public DateTimeOffset? Since { get; init; }

    [JsonIgnore]
    public Actor Actor { get; init; } = Actor.System;
}

/// <summary>Stops the fetch of past orders, if one is under way. What it has applied stays.</summary>
public sealed record CancelConnectorSync(string Id, Actor Actor) : IRequest<Result<Unit>>;

internal sealed class ChangeConnectorHandler(
    ITransactionManager transactions,
    IConnectorRepository connectors,
    IOrderLinkRepository links,
    IOutboundJobRepository jobs,
    ConnectorFinder finder,
    SettingsAudit audit,
    TimeProvider clock) :
    IRequestHandler<DeleteConnector, Result<Unit>>,
    IRequestHandler<SyncConnector, Result<ConnectorView>>,
    IRequestHandler<CancelConnectorSync, Result<Unit>>
{
    public async Task<Result<Unit>> Handle(DeleteConnector command, CancellationToken cancellationToken)
    {
        var deleted = await transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            if (await connectors.LockAsync(transaction, command.Id, cancellationToken) is not { } before)
            {
                return Connector.NotFound(command.Id);
            }

            // Each of its outbound jobs ends itself when it finds the connector gone.
            var change = new SettingChange("connector", before.Id, ConnectorView.ForAudit(before), null);
            await connectors.DeleteAsync(transaction, before.Id, cancellationToken);
            await links.DeleteAsync(transaction, before.Id, cancellationToken);
            await jobs.RetryFailedNowAsync(transaction, before.Id, cancellationToken);
            await audit.RecordAsync(transaction, command.Actor, change, cancellationToken);
            return Unit.Value;
        }, cancellationToken);
        finder.Forget();
        return deleted;
    }

    public Task<Result<ConnectorView>> Handle(SyncConnector command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<ConnectorView>>(async transaction =>
        {
            var found = await connectors.LockAsync(transaction, command.Id, cancellationToken);
            if (found is not { HasCredentials: true })
            {
                return found is null ? Connector.NotFound(command.Id) : Connector.LacksCredentials(command.Id);
            }

            var sync = new SyncProgress(command.Since, clock.Now()) { Applied = 0, Logged = 0 };
            var connector = found with { Sync = sync };
            var change = new SettingChange("connector", connector.Id, null, new { command.Since }, "sync");
            await connectors.SaveAsync(transaction, connector, cancellationToken);
            await jobs.AddAsync(transaction, connector.NewJob(ShopJobs.Sync), cancellationToken);
            await audit.RecordAsync(transaction, command.Actor, change, cancellationToken);
            return ConnectorView.Of(connector);
        }, cancellationToken);

    public Task<Result<Unit>> Handle(CancelConnectorSync command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            if (await connectors.LockAsync(transaction, command.Id, cancellationToken) is not { } connector)
            {
                return Connector.NotFound(command.Id);
            }

            if (connector.Sync is { FinishedAt: null } sync)
            {
                // The sync job ends itself when it finds the sync finished.
                var cancelled = sync with { FinishedAt = clock.Now(), Cancelled = true };
                var change = new SettingChange("connector", connector.Id, null, new { sync.Done }, "sync.cancel");
                await connectors.SaveAsync(transaction, connector with { Sync = cancelled }, cancellationToken);
                await jobs.AddAsync(transaction, connector.NewJob(ShopJobs.Sync), cancellationToken);
                await audit.RecordAsync(transaction, command.Actor, change, cancellationToken);
            }

            return Unit.Value;
        }, cancellationToken);
}
