using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Application.Reporting;

public sealed record GetStampReport : IRequest<Result<StampReport>>;

/// <summary>What the shop and its members owe on each stamp card now.</summary>
public sealed record StampReport(IReadOnlyList<StampReportRow> Items);

/// <summary>One stamp card's figures.</summary>
public sealed record StampReportRow(string Id, string Name, StampTotals Totals);

internal sealed class GetStampReportHandler(
    ISnapshotManager snapshots, IStampQueries stamps, IProgramRepository programs, TimeProvider clock)
    : IRequestHandler<GetStampReport, Result<StampReport>>
{
    private static readonly StampTotals Nothing = new(0, 0, 0, 0, 0, 0);

    public Task<Result<StampReport>> Handle(GetStampReport query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<StampReport>>(async snapshot =>
        {
            var cards = (await programs.GetAsync(snapshot, cancellationToken)).StampCards.Current;
            var totals = cards is [] ? [] : await stamps.TotalsAsync(snapshot, clock.Now(), cancellationToken);
            var rows = cards.Select(
                one => new StampReportRow(one.Card.Id, one.Card.Name!, totals.GetValueOrDefault(one.Series, Nothing)));
            return new StampReport([.. rows]);
        }, cancellationToken);
}
