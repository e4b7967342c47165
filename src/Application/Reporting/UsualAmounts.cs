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

    /// <summary>Units to the US dollar, to a power of ten. Any other currency counts as 1.</summary>
    private static readonly (int Units, string Currencies)[] Magnitudes =
    [
        (10, "AED BOB BRL BWP CNY CZK DKK ERN GHS GTQ HKD HNL ILS LSL LYD MAD MDL MOP MVR MXN MYR NAD NOK PEN PGK PLN "
            + "QAR RON SAR SBD SCR SEK SVC SZL TJS TMT TTD ZAR ZMW ZWG"),
        (100, "AFN ALL BDT BTN CUP CVE DJF DOP DZD EGP ETB GMD GYD HTG INR ISK JMD JPY KES KGS LKR LRD MKD MRU MUR MZN "
            + "NIO NPR PHP PKR RSD RUB SLE SRD STN THB TRY TWD UAH UYU VES VUV XPF YER"),
        (1_000, "AMD AOA ARS BIF CDF CLP CRC HUF IQD KMF KPW KRW KZT MMK MWK NGN RWF SDG SOS TZS XAF XOF"),
        (10_000, "COP GNF IDR KHR LAK MGA MNT PYG SSP SYP UGX UZS VND"),
        (100_000, "IRR LBP"),
    ];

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
        return new LatestSales([.. latest.OrderByDescending(sale => sale.Amount)], UnitsPerDollar(currency));
    }

    public static int UnitsPerDollar(string currency) =>
        Magnitudes.Where(row => row.Currencies.Contains(currency)).Select(row => row.Units).FirstOrDefault(1);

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
