using System.Text.Json.Serialization;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>How the outstanding points moved in each day or month of the program's zone, up to today.</summary>
public sealed record GetRollForward(Period By, DateOnly? From = null, DateOnly? Through = null)
    : IRequest<Result<RollForward>>;

/// <summary>Each period opens with what the one before closed with.</summary>
/// <param name="Currency">Today's. Each row has its own.</param>
public sealed record RollForward(string Currency, Zone TimeZone, IReadOnlyList<RollForwardRow> Items) : ITabularReport
{
    private static readonly string[] Figures =
        ["opening", "earned", "clawedBack", "redeemed", "expired", "adjusted", "closing"];

    public ReportTable ToTable() => new(
        "roll-forward",
        ["period", .. Figures, .. Figures.Select(name => $"{name}Value"), "revalued", "currency"],
        Items.Select(row => (object?[])
        [
            row.Period, row.Opening, row.Earned, row.ClawedBack, row.Redeemed, row.Expired, row.Adjusted, row.Closing,
            row.Value.Opening, row.Value.Earned, row.Value.ClawedBack, row.Value.Redeemed, row.Value.Expired,
            row.Value.Adjusted, row.Value.Closing, row.Value.Revalued, row.Currency ?? Currency,
        ]));
}

/// <summary>One period, in points.</summary>
/// <param name="Period">Such as 2025-01, or 2025-01-31.</param>
/// <param name="ClosingAt">Its last instant. The summary at that time has its closing figure as 'outstanding'.</param>
public sealed record RollForwardRow(
    string Period,
    DateTimeOffset ClosingAt,
    decimal Opening,
    decimal Earned,
    decimal ClawedBack,
    decimal Redeemed,
    decimal Expired,
    decimal Adjusted,
    decimal Closing,
    RollForwardValue Value)
{
    /// <summary>The currency of its value: the one that the program had at the period's end.</summary>
    public string? Currency { get; init; }
}

/// <summary>A period in money, at the point value that the program had at its end.</summary>
/// <param name="Revalued">What a change of the point value, in one currency, did to the opening figure.</param>
[JsonNumberHandling(JsonNumberHandling.WriteAsString)]
public sealed record RollForwardValue(
    decimal Opening,
    decimal Revalued,
    decimal Earned,
    decimal ClawedBack,
    decimal Redeemed,
    decimal Expired,
    decimal Adjusted,
    decimal Closing);

internal sealed class GetRollForwardHandler(TenantCatchUp catchUp, ISnapshotManager snapshots, RollForwardReader reader)
    : IRequestHandler<GetRollForward, Result<RollForward>>
{
    public async Task<Result<RollForward>> Handle(GetRollForward query, CancellationToken cancellationToken)
    {
        await catchUp.RunAsync(cancellationToken);
        return await snapshots.InSnapshotAsync(
            snapshot => reader.ReadAsync(snapshot, query, cancellationToken), cancellationToken);
    }
}
