using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Rewards;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>The tenant's totals now, or counting what had occurred by an instant.</summary>
public sealed record GetSummary(DateTimeOffset? At = null) : IRequest<Result<Summary>>;

/// <summary>Totals, of which earned − clawedBack − redeemed − expired + adjusted = outstanding.</summary>
/// <param name="Members">Those who are neither merged away nor erased.</param>
/// <param name="Redeemed">Net of reversals.</param>
/// <param name="Adjusted">Adjustments, and the balances that erasures closed.</param>
/// <param name="Liability">The members' positive totals times the program's point value.</param>
public sealed record Summary(
    long Members,
    decimal Earned,
    decimal ClawedBack,
    decimal Redeemed,
    decimal Expired,
    decimal Adjusted,
    decimal Outstanding,
    [property: JsonNumberHandling(JsonNumberHandling.WriteAsString)] decimal Liability,
    string Currency)
{
    /// <summary>What the shop owes beside the liability: their points count as redeemed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OpenVouchers? OpenVouchers { get; init; }

    public static IReadOnlyList<(string Name, Func<Summary, decimal> Of)> Figures { get; } =
    [
        ("Members", totals => totals.Members),
        ("Earned", totals => totals.Earned),
        ("Clawed back", totals => totals.ClawedBack),
        ("Redeemed", totals => totals.Redeemed),
        ("Expired", totals => totals.Expired),
        ("Adjusted", totals => totals.Adjusted),
        ("Outstanding", totals => totals.Outstanding),
        ("Liability", totals => totals.Liability),
    ];

    internal static Summary Of(LedgerTotals totals, ProgramRules program) => new(
        totals.Members,
        totals.Moved.Earned,
        totals.Moved.ClawedBack,
        totals.Moved.Redeemed,
        totals.Moved.Expired,
        totals.Moved.Adjusted,
        totals.Outstanding,
        totals.Owed * program.PointValue.Value,
        program.Currency);
}

internal sealed class GetSummaryHandler(
    ISnapshotManager snapshots,
    IReportQueries reports,
    IMemberQueries members,
    IVoucherQueries vouchers,
    AccountLoader loader,
    IProgramRepository programs,
    TimeProvider clock) : IRequestHandler<GetSummary, Result<Summary>>
{
    public Task<Result<Summary>> Handle(GetSummary query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<Summary>>(async snapshot =>
        {
            var at = query.At ?? clock.Now();
            Dictionary<Guid, Points> unswept = [];
            var refunded = 0m;
            var rulebook = await programs.GetAsync(snapshot, cancellationToken);
            var behind = rulebook.ExpiryChanges.Any(change => change.FirstLossAt <= at)
                ? rulebook.ExpiryChangeBy(Instant.Latest(at, clock.Now()))
                : null;
            await foreach (var account in members.ReadDue(snapshot, at, behind).WithCancellation(cancellationToken))
            {
                await loader.CatchUpAsync(snapshot, account, at, cancellationToken);
                unswept[account.Id] = Points.Sum(account.UnsavedEntries, entry => entry.Points);
                refunded += account.UnsavedEntries.Sum(
                    entry => entry.Type == EntryType.Refund ? entry.Points.Value : 0);
            }

            var totals = await reports.TotalsAsync(snapshot, query.At, unswept, cancellationToken);

            // The query counts all unswept points as expiry, but a lapsed hold can also cause a refund entry.
            var moved = totals.Moved.With(EntryType.Expire, -refunded).With(EntryType.Refund, refunded);
            totals = totals with { Moved = moved };
            var program = rulebook.ValuingAt(at);
            var open = await vouchers.TotalsAsync(snapshot, [(at, program)], cancellationToken);
            return Summary.Of(totals, program) with { OpenVouchers = open[0] };
        }, cancellationToken);
}
