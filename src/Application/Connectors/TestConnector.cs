using LoyaltyPoints.Application.Errands;
using LoyaltyPoints.Domain.Connectors;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Calls the shop now, to see whether it allows all that the connector does.</summary>
public sealed record TestConnector(string Id) : IRequest<Result<ConnectionTest>>;

/// <param name="Detail">What was found, or what to mend.</param>
public sealed record ConnectionTest(bool Ok, string Detail);

internal sealed class TestConnectorHandler(
    ITransactionManager transactions, IErrandRepository errands, ConnectorFinder finder, ShopChecker checker)
    : IRequestHandler<TestConnector, Result<ConnectionTest>>
{
    private const string Passed = "The shop answers, and lets its orders be read and its codes be made.";

    public async Task<Result<ConnectionTest>> Handle(TestConnector command, CancellationToken cancellation)
    {
        var shop = await finder.FindAsync(command.Id, cancellation);
        if (shop?.Client is null)
        {
            return shop is null ? Connector.NotFound(command.Id) : Connector.LacksCredentials(command.Id);
        }

        var (found, next) = await checker.CheckAsync(shop, cancellation);
        var isOk = found.Problems.Count == 0;
        await transactions.InTransactionAsync(async transaction =>
        {
            if (isOk)
            {
                await errands.HurryAsync(transaction, command.Id, cancellation);
            }

            await errands.AddAsync(transaction, next, cancellation);
        }, cancellation);
        return new ConnectionTest(isOk, string.Join(' ', (isOk ? [Passed] : found.Problems).Concat(found.Notes)));
    }
}
