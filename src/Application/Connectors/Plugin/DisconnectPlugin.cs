namespace LoyaltyPoints.Application.Connectors.Plugin;

/// <summary>Drops a plugin's key and its shop's credentials. The connector stays, for when it connects again.</summary>
public sealed record DisconnectPlugin(string Connector) : IRequest<Result<Unit>>;

internal sealed class DisconnectPluginHandler(
    ITransactionManager transactions, IConnectorRepository connectors, ConnectorFinder finder, SettingsAudit audit)
    : IRequestHandler<DisconnectPlugin, Result<Unit>>
{
    public async Task<Result<Unit>> Handle(DisconnectPlugin command, CancellationToken cancellationToken)
    {
        await transactions.InTransactionAsync(async transaction =>
        {
            if (await connectors.LockAsync(transaction, command.Connector, cancellationToken) is { } before
                && finder.Open(before) is { } secrets)
            {
                var after = before with
                {
                    SealedSecrets = finder.Seal(before.Id, new ShopSecrets(secrets.Signing, null)),
                    HasCredentials = false,
                    Sync = null,
                };
                var change = new SettingChange(
                    "connector", before.Id, ConnectorView.ForAudit(before), ConnectorView.ForAudit(after));
                await connectors.SaveAsync(transaction, after, cancellationToken);
                await audit.RecordAsync(transaction, before.ToActor(), change, cancellationToken);
            }
        }, cancellationToken);
        finder.Forget();
        return Unit.Value;
    }
}
