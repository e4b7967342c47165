namespace LoyaltyPoints.Application.Connectors;

public sealed record GetConnector(string Id) : IRequest<Result<ConnectorView>>;

public sealed record ListConnectors(PageRequest Page) : IRequest<Result<Page<ConnectorView>>>;

/// <summary>The platforms that can be connected.</summary>
public sealed record ListShopGuides : IRequest<Result<IReadOnlyList<ShopGuide>>>;

internal sealed class GetConnectorsHandler(
    IConnectorRepository connectors,
    IListQueries<Connector> list,
    IOutboundJobRepository jobs,
    IConnectorLogQueries log,
    ConnectorFinder finder,
    TimeProvider clock) :
    IRequestHandler<GetConnector, Result<ConnectorView>>,
    IRequestHandler<ListConnectors, Result<Page<ConnectorView>>>,
    IRequestHandler<ListShopGuides, Result<IReadOnlyList<ShopGuide>>>
{
    /// <summary>Fewer failures in a row may be a passing fault.</summary>
    private const int FailureThreshold = 3;

    public async Task<Result<ConnectorView>> Handle(GetConnector query, CancellationToken cancellationToken) =>
        await connectors.FindAsync(null, query.Id, cancellationToken) is { } connector
            ? await ViewAsync(connector, cancellationToken)
            : Connector.NotFound(query.Id);

    public async Task<Result<Page<ConnectorView>>> Handle(ListConnectors query, CancellationToken cancellationToken)
    {
        var page = await list.ListAsync(null, query.Page, cancellationToken);
        List<ConnectorView> views = [];
        foreach (var connector in page.Items)
        {
            views.Add(await ViewAsync(connector, cancellationToken));
        }

        return new Page<ConnectorView>(views, page.Next);
    }

    public Task<Result<IReadOnlyList<ShopGuide>>> Handle(ListShopGuides query, CancellationToken cancellationToken) =>
        Task.FromResult<Result<IReadOnlyList<ShopGuide>>>(finder.Platforms.Values.Select(each => each.Guide).ToList());

    private async Task<ConnectorView> ViewAsync(Connector connector, CancellationToken cancellationToken)
    {
        var all = await jobs.ListOfAsync(null, connector.Id, cancellationToken);
        var failing = all.FindAll(job => job.Failures > 0);
        var check = connector.HasCredentials ? ShopChecker.LastFound(all) : new ShopCheck([], []);
        var (logged, serious) = await log.CountAsync(null, connector.Id, FailureThreshold, cancellationToken);
        var wronglySigned = await log.ListWrongSignaturesAsync(null, connector.Id, cancellationToken);
        var (isUndecryptable, isSilent) = (finder.Open(connector) is null, connector.IsSilentAt(clock.Now()));

        List<string> problems = [];
        if (isUndecryptable)
        {
            problems.Add(ConnectorFinder.UndecryptableSecrets);
        }
        else
        {
            problems.AddRange(check.Problems);
            problems.AddRange(failing.DistinctBy(job => job.Error).ExceptBy(check.Problems, each => each.Error)
                .Take(5)
                .Select(each => $"A call to the shop failed ({each.Kind}), and will be tried again. {each.Error}"));
        }

        problems.AddRange(wronglySigned.Select(entry =>
            $"{entry.Times:N0} {(entry.Times == 1 ? "delivery was" : "deliveries were")} refused for a wrong "
            + $"signature. {entry.Problem}"));
        if (logged > 0)
        {
            problems.Add($"Its log has {logged:N0} {(logged == 1 ? "entry" : "entries")} to look at.");
        }

        if (isSilent)
        {
            problems.Add($"The shop has sent nothing for over {Connector.SilentAfter.Days} days.");
        }

        var refusesDeliveries =
            wronglySigned.Exists(entry => connector.LastDeliveryAt is null || entry.At > connector.LastDeliveryAt);
        var isFailing = isUndecryptable || serious > 0 || refusesDeliveries
            || failing.Exists(job => job.Failures >= FailureThreshold);
        return ConnectorView.Of(connector) with
        {
            Health = isFailing ? ConnectorHealth.Failing : isSilent ? ConnectorHealth.Silent : ConnectorHealth.Ok,
            Problems = problems,
            Notes = check.Notes,
            SyncProblem = connector.Sync is { FinishedAt: null }
                ? failing.Find(job => job.Kind == ShopJobs.Sync)?.Error
                : null,
        };
    }
}
