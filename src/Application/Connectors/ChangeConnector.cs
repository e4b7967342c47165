using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Auditing;
using LoyaltyPoints.Application.Errands;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Connectors;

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
    IErrandRepository errands,
    ConnectorFinder finder,
    SettingsAudit audit,
    TimeProvider clock) :
    IRequestHandler<DeleteConnector, Result<Unit>>,
    IRequestHandler<SyncConnector, Result<ConnectorView>>,
    IRequestHandler<CancelConnectorSync, Result<Unit>>
{
    public async Task<Result<Unit>> Handle(DeleteConnector command, CancellationToken cancellation)
    {
        var deleted = await transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            if (await connectors.LockAsync(transaction, command.Id, cancellation) is not { } before)
            {
                return Connector.NotFound(command.Id);
            }

            // Each of its errands finds that it is gone, and winds itself up.
            var change = new SettingChange("connector", before.Id, ConnectorView.ForAudit(before), null);
            await connectors.DeleteAsync(transaction, before.Id, cancellation);
            await links.DeleteAsync(transaction, before.Id, cancellation);
            await errands.HurryAsync(transaction, before.Id, cancellation);
            await audit.RecordAsync(transaction, command.Actor, change, cancellation);
            return Unit.Value;
        }, cancellation);
        finder.Forget();
        return deleted;
    }

    public Task<Result<ConnectorView>> Handle(SyncConnector command, CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<ConnectorView>>(async transaction =>
        {
            var found = await connectors.LockAsync(transaction, command.Id, cancellation);
            if (found is not { HasCredentials: true })
            {
                return found is null ? Connector.NotFound(command.Id) : Connector.LacksCredentials(command.Id);
            }

            var sync = new SyncProgress(command.Since, clock.Now()) { Applied = 0, Logged = 0 };
            var connector = found with { Sync = sync };
            var change = new SettingChange("connector", connector.Id, null, new { command.Since }, "sync");
            await connectors.SaveAsync(transaction, connector, cancellation);
            await errands.AddAsync(transaction, connector.ErrandTo(ShopErrands.Sync), cancellation);
            await audit.RecordAsync(transaction, command.Actor, change, cancellation);
            return ConnectorView.Of(connector);
        }, cancellation);

    public Task<Result<Unit>> Handle(CancelConnectorSync command, CancellationToken cancellation) =>
        transactions.InTransactionAsync<Result<Unit>>(async transaction =>
        {
            if (await connectors.LockAsync(transaction, command.Id, cancellation) is not { } connector)
            {
                return Connector.NotFound(command.Id);
            }

            if (connector.Sync is { FinishedAt: null } sync)
            {
                // The errand finds that it is finished, and winds itself up.
                var cancelled = sync with { FinishedAt = clock.Now(), Cancelled = true };
                var change = new SettingChange("connector", connector.Id, null, new { sync.Done }, "sync.cancel");
                await connectors.SaveAsync(transaction, connector with { Sync = cancelled }, cancellation);
                await errands.AddAsync(transaction, connector.ErrandTo(ShopErrands.Sync), cancellation);
                await audit.RecordAsync(transaction, command.Actor, change, cancellation);
            }

            return Unit.Value;
        }, cancellation);
}
