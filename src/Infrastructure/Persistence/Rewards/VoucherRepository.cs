using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Infrastructure.Persistence.Rewards;

internal sealed class VoucherRepository(EfTransactionManager transactions) : IVoucherRepository, IVoucherQueries
{
    // A voucher is added at the first instant at which it is open, and taken off at the first at which it is not. The
    // instants are numbered from 0, so each of those is the count of the instants before that time.
    private const string OpenAt = """
        with spans as (
            select width_bucket(issued_at - interval '1 microsecond', $1) as opens,
                width_bucket(least(ended_at, expires_at) - interval '1 microsecond', $1) as closes, terms
            from vouchers
        ), changes as (
            select instant, currency, sum(sign) as count, sum(sign * points) as points, sum(sign * amount) as amount,
                sum(sign * price) as price
            from (
                select opens, closes, (terms::json ->> 'points')::numeric as points, amount,
                    coalesce(terms::json -> 'card' ->> 'price', terms::json ->> 'points')::numeric as price,
                    case when amount is not null then terms::json ->> 'currency' end as currency
                from spans, lateral (select (terms::json -> 'offer' ->> 'amountOff')::numeric as amount) as offer
                where opens < closes
            ) as open
            cross join lateral (values (opens, 1), (closes, -1)) as change (instant, sign)
            group by instant, currency
        ), totals as (
            select number, point_value, kinds.currency = instants.currency as is_priced,
                sum(count) over so_far as count, sum(points) over so_far as points, sum(amount) over so_far as amount,
                sum(price) over so_far as price
            from unnest($2, $3) with ordinality as instants (point_value, currency, number)
            left join (select distinct currency from changes) as kinds on true
            left join changes on instant = number - 1 and changes.currency is not distinct from kinds.currency
            window so_far as (partition by kinds.currency order by number)
        )
        select coalesce(sum(count), 0)::bigint, coalesce(sum(points), 0),
            coalesce(sum(case when is_priced then amount else price * point_value end), 0)
        from totals group by number order by number
        """;

    public Task<List<Voucher>> FindAsync(
        ITransactionContext? transaction, IEnumerable<VoucherCode> codes, IEnumerable<Reference> redemptions,
        CancellationToken cancellationToken)
    {
        string[] byCode = [.. codes.Select(code => code.Value)];
        string[] byRedemption = [.. redemptions.Select(reference => reference.Value)];
        if (transaction is not null && (byCode, byRedemption) is ([], [var one])
            && EfTransactionContext.From(transaction).Writes.Find<StagedVouchers>() is { } waiting
            && waiting.Rows.TryGetValue(one, out var staged))
        {
            return Task.FromResult<List<Voucher>>([staged]);
        }

        return byCode is [] && byRedemption is [] ? Task.FromResult<List<Voucher>>([]) : transactions.QueryAsync(
            transaction,
            database => database.Set<Voucher>()
                .FromSql($"select * from vouchers where code = any({byCode}) or redemption = any({byRedemption})")
                .OrderBy(voucher => voucher.AccountId)
                .ToListAsync(cancellationToken),
            cancellationToken);
    }

    public Task<List<Voucher>> OpenAsync(
        ITransactionContext? transaction, IReadOnlyList<Guid> accounts, CancellationToken cancellationToken) =>
        transactions.QueryAsync(transaction, database => database.Set<Voucher>()
            .Where(voucher => accounts.Contains(voucher.AccountId) && voucher.EndedAt == null)
            .OrderBy(voucher => voucher.ExpiresAt)
            .ToListAsync(cancellationToken), cancellationToken);

    public Task<List<Voucher>> OfCardAsync(
        ITransactionContext transaction, IReadOnlyList<Guid> accounts, int series,
        CancellationToken cancellationToken) => EfTransactionContext.From(transaction).ListAsync(
            $"""
            select {VoucherRows.Table} from vouchers
            where account_id = any($1) and starts_with(redemption, $2) and {VoucherRows.IsNotCancelled}
            order by position desc
            """,
            VoucherRows.Read,
            [Sql.Value(accounts.ToArray()), Sql.Value($"{CardVoucher.Prefix}{series}:")],
            cancellationToken);

    public Task<Voucher?> FirstDueAsync(
        ITransactionContext transaction, DateTimeOffset now, CancellationToken cancellationToken) =>
        transactions.QueryAsync(transaction, database => database.Set<Voucher>()
            .Where(voucher => voucher.EndedAt == null && voucher.ExpiresAt <= now)
            .OrderBy(voucher => voucher.ExpiresAt)
            .FirstOrDefaultAsync(cancellationToken), cancellationToken);

    public Task SaveAsync(ITransactionContext transaction, Voucher voucher, CancellationToken cancellationToken)
    {
        EfTransactionContext.ForWriting(transaction).Writes.Stage<StagedVouchers>()
            .Rows[voucher.Redemption.Value] = voucher;
        return Task.CompletedTask;
    }

    public Task<Page<Voucher>> ListAsync(
        ITransactionContext? transaction, IReadOnlyList<Guid> accounts, PageRequest page,
        CancellationToken cancellationToken) =>
        transactions.QueryAsync(transaction, database => database.Set<Voucher>()
            .Where(voucher => accounts.Contains(voucher.AccountId))
            .ToPageAsync(page, cancellationToken), cancellationToken);

    public Task<List<OpenVouchers>> TotalsAsync(
        ITransactionContext transaction, (DateTimeOffset At, ProgramRules Program)[] instants,
        CancellationToken cancellationToken) =>
        transaction.ScanAsync(
            OpenAt,
            row => new OpenVouchers(row.GetInt64(0), row.GetDecimal(1), row.GetDecimal(2)),
            [
                instants.Column(instant => instant.At),
                instants.Column(instant => instant.Program.PointValue.Value),
                instants.Column(instant => instant.Program.Currency),
            ],
            cancellationToken);

    private sealed class StagedVouchers : IStagedWrites
    {
        // A duplicate code is a unique violation, so the transaction is retried with a new random one.
        private static readonly string Upsert = VoucherRows.Table.Upsert("unused_status", "uses", "ended_at");

        public Dictionary<string, Voucher> Rows { get; } = [];

        public WriteOrder Order => WriteOrder.Vouchers;

        public void WriteTo(SqlBatch batch) => VoucherRows.Table.Write(batch, Rows.Values, Upsert);
    }
}
