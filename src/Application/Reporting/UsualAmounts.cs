namespace LoyaltyPoints.Application.Reporting;

/// <inheritdoc cref="UsualAmounts.LimitAsync"/>
public sealed record GetUsualLimit : IRequest<Result<Money>>;

public interface ISaleQueries
{
    /// <summary>
    /// The amounts of the purchases among so many of the latest earns, except those with a refund or in another
    /// currency. Its cost does not grow with the ledger.
    /// </summary>
    Task<List<(Guid Account, decimal Amount)>> LatestAmountsAsync(
        ITransactionContext transaction, string currency, int earns, CancellationToken cancellationToken);
}

/// <summary>Tells a sale that is far above what is usual in this shop.</summary>
internal sealed class UsualAmounts(ISaleQueries sales, IProgramRepository programs, TimeProvider clock)
{
    private const int Sample = 500, EnoughSales = 20, TimesUsual = 5;

    // Both are roughly in US dollars.
    private const decimal StartingLimit = 1_000, LowestLimit = 50;

    /// <summary><see cref="LatestSales.LimitFor"/> in words.</summary>
    public static string Rule { get; } =
        $"A sale of more than {TimesUsual} times the amount that 95% of the latest {Sample} sales stay under, and more "
        + $"than about {LowestLimit} US dollars. Until there are {EnoughSales} sales to others, a sale of more than "
        + $"about {DisplayFormatter.Number(StartingLimit)} US dollars.";

    /// <summary>
    /// The amount above which a sale is unusually large: five times a large one among the latest sales. The largest
    /// sale and another 5% are passed over, so that mistakes do not raise it. A shop with few sales starts at about
    /// 1,000 US dollars.
    /// </summary>
    public async Task<Money> LimitAsync(ITransactionContext snapshot, CancellationToken cancellationToken) =>
        (await SampleAsync(snapshot, cancellationToken)).Limit;

    public async Task<LatestSales> SampleAsync(ITransactionContext snapshot, CancellationToken cancellationToken)
    {
        var currency = (await programs.GetAsync(snapshot, cancellationToken)).InForceAt(clock.Now()).Currency;
        var latest = await sales.LatestAmountsAsync(snapshot, currency, Sample, cancellationToken);
        return new LatestSales(
            [.. latest.OrderByDescending(sale => sale.Amount)], CurrencyScale.UnitsPerDollar(currency));
    }

    internal sealed class LatestSales(List<(Guid Account, decimal Amount)> largestFirst, int unitsPerDollar)
    {
        public Money Limit => LimitOf(largestFirst);

        /// <summary>
        /// The limit for judging a member afterwards. Their own sales are left out, and a few sales count for nothing,
        /// or a run of large ones would make itself usual.
        /// </summary>
        public Money LimitFor(IReadOnlyCollection<Guid> accounts)
        {
            var others = largestFirst.FindAll(sale => !accounts.Contains(sale.Account));
            return LimitOf(others.Count < EnoughSales ? [] : others);
        }

        private Money LimitOf(List<(Guid Account, decimal Amount)> sample)
        {
            var large = sample.ElementAtOrDefault(1 + (sample.Count / 20)).Amount;
            var least = (sample.Count < EnoughSales ? StartingLimit : LowestLimit) * unitsPerDollar;
            return new Money(Math.Clamp(large * TimesUsual, least, Money.Max));
        }
    }
}

internal sealed class GetUsualLimitHandler(ISnapshotManager snapshots, UsualAmounts usual)
    : IRequestHandler<GetUsualLimit, Result<Money>>
{
    public async Task<Result<Money>> Handle(GetUsualLimit query, CancellationToken cancellationToken) =>
        await snapshots.InSnapshotAsync(snapshot => usual.LimitAsync(snapshot, cancellationToken), cancellationToken);
}
