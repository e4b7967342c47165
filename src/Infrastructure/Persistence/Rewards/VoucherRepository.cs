using LoyaltyPoints.Application.Rewards;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Infrastructure.Persistence.Rewards;

internal sealed class VoucherRepository(EfTransactionManager transactions) : IVoucherRepository, IVoucherQueries
{
    private const string OpenAt = """
        select count(*), coalesce(sum(points), 0), coalesce(sum(coalesce(amount, points * $2)), 0)
        from (
            select (terms::json ->> 'points')::numeric as points,
                   (terms::json -> 'offer' ->> 'amountOff')::numeric as amount
            from vouchers where issued_at <= $1 and $1 < least(ended_at, expires_at)
        ) as open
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

    public async Task<OpenVouchers> TotalAsync(
        ITransactionContext transaction, DateTimeOffset at, Money pointValue, CancellationToken cancellationToken) =>
        (await transaction.ScanAsync(
            OpenAt,
            row => new OpenVouchers(row.GetInt64(0), row.GetDecimal(1), row.GetDecimal(2)),
            [Sql.Value(at), Sql.Value(pointValue.Value)],
            cancellationToken))[0];

    private sealed class StagedVouchers : IStagedWrites
    {
        // A duplicate code is a unique violation, so the transaction is retried with a new random one.
        private static readonly string Upsert = VoucherRows.Table.Upsert("unused_status", "uses", "ended_at");

        public Dictionary<string, Voucher> Rows { get; } = [];

        public WriteOrder Order => WriteOrder.Vouchers;

        public void WriteTo(SqlBatch batch) => VoucherRows.Table.Write(batch, Rows.Values, Upsert);
    }
}
