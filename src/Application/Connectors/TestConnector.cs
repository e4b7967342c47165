namespace LoyaltyPoints.Application.Connectors;

/// <summary>Calls the shop now, to see whether it allows all that the connector does.</summary>
public sealed record TestConnector(string Id) : IRequest<Result<ConnectionTest>>;

/// <param name="Detail">What was found, or what to mend.</param>
public sealed record ConnectionTest(bool Ok, string Detail);

internal sealed class TestConnectorHandler(
    ITransactionManager transactions, IOutboundJobRepository jobs, ConnectorFinder finder, ShopChecker checker)
    : IRequestHandler<TestConnector, Result<ConnectionTest>>
{
    private const string Passed = "The shop answers, and lets its orders be read and its codes be made.";

    public async Task<Result<ConnectionTest>> Handle(TestConnector command, CancellationToken cancellationToken)
    {
        var shop = await finder.FindAsync(command.Id, cancellationToken);
        if (shop?.Client is null)
        {
            return shop is null ? Connector.NotFound(command.Id) : Connector.LacksCredentials(command.Id);
        }

        var (found, next) = await checker.CheckAsync(shop, cancellationToken);
        var isOk = found.Problems.Count == 0;
        await transactions.InTransactionAsync(async transaction =>
        {
            if (isOk)
            {
                await jobs.RetryFailedNowAsync(transaction, command.Id, cancellationToken);
            }

            await jobs.AddAsync(transaction, next, cancellationToken);
        }, cancellationToken);
        return new ConnectionTest(isOk, string.Join(' ', (isOk ? [Passed] : found.Problems).Concat(found.Notes)));
    }
}
