using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Infrastructure.Persistence.Orders;

namespace LoyaltyPoints.Infrastructure.Persistence.Imports;

internal sealed class ImportQueries(EfTransactionManager transactions) : IImportQueries
{
    private const string IsImported = """explanation like '%"imported":true%'""";

    private const string Members = $"""
        select member, available + pending + held,
            exists (select from ledger where account_id = accounts.id and sequence = 1 and {IsImported}),
            exists (select from profiles where account_id = accounts.id and (marketing_source is distinct from 'import'
                or coalesce(name, email, phone) is not null or customers <> '[]'))
        from accounts where member = any($1) and closed_at is null
        """;

    // A row with no date gets its import's start time, which shows in microseconds that no file would give. Release
    // 0.1.0 stored explanations as plain JSON; later ones compress them with control characters.
    private const string Entry = $"""
        member, type, reference, occurred_at,
        substring(explanation from '{JsonCompressor.AmountPattern}')::numeric, points,
        occurred_at = recorded_at
            or (occurred_at > recorded_at - interval '1 day'
                and occurred_at <> date_trunc('milliseconds', occurred_at)),
        explanation !~ '[\x01-\x1f]', fingerprint
        """;

    private const string Entries = $"""
        select {Entry} from accounts
        cross join lateral (select * from ledger where account_id = any(accounts.id || absorbed) offset 0) as entry
        where member = any($1) and fingerprint is not null and {IsImported}
        """;

    // The range is that of the references which start with "import-", and lets their index be used.
    private const string Unnumbered = $"""
        select {Entry} from ledger
        cross join lateral (select member from accounts where id = account_id) as account
        where reference > 'import-' and reference < 'import.' and fingerprint is not null and occurred_at = any($1)
            and member is not null
        """;

    private static readonly string UndatedOrders =
        $"select {OrderRows.Table} from orders where id = any($1) and source = 'import' and updated_at = placed_at";

    public async Task<Dictionary<MemberId, ExistingMember>> FindMembersAsync(
        ITransactionContext? transaction, IReadOnlyCollection<MemberId> ids, CancellationToken cancellationToken) =>
        (await transactions.ListAsync(
            transaction,
            Members,
            row => (
                MemberId.Restore(row.GetString(0)),
                new ExistingMember(new(row.GetInt64(1)), row.GetBoolean(2), row.GetBoolean(3))),
            [ids.Column(id => id.Value)],
            cancellationToken)).ToDictionary();

    public Task<List<ImportedEntry>> ListEntriesAsync(
        ITransactionContext? transaction, IReadOnlyCollection<MemberId> ids, CancellationToken cancellationToken) =>
        transactions.ListAsync(transaction, Entries, ReadEntry, [ids.Column(id => id.Value)], cancellationToken);

    public Task<List<ImportedEntry>> ListUnnumberedAsync(
        ITransactionContext? transaction, IReadOnlyCollection<DateTimeOffset> times,
        CancellationToken cancellationToken) =>
        transactions.ListAsync(transaction, Unnumbered, ReadEntry, [times.Column(time => time)], cancellationToken);

    public async Task<Dictionary<Reference, ImportedOrder>> FindUndatedOrdersAsync(
        ITransactionContext? transaction, IReadOnlyCollection<Reference> ids, CancellationToken cancellationToken) =>
        (await transactions.ListAsync(
            transaction, UndatedOrders, OrderRows.Read, [ids.Column(id => id.Value)], cancellationToken))
        .ToDictionary(
            order => order.Id,
            order => new ImportedOrder(order.Version.Status, order.State.HasFailed, order.Version.Total));

    public Task<DateTimeOffset?> FindLatestOrderAsync(
        ITransactionContext? transaction, CancellationToken cancellationToken) => transactions.QueryAsync(
        transaction,
        database => database.Set<Order>().Where(order => order.Source == OrderSource.Import)
            .MaxAsync(order => (DateTimeOffset?)order.PlacedAt, cancellationToken),
        cancellationToken);

    private static ImportedEntry ReadEntry(NpgsqlDataReader row) => new(
        MemberId.Restore(row.GetString(0)),
        new OperationKey(EntryTypes.Parse(row.GetString(1)), Reference.Restore(row.GetString(2))),
        row.GetTime(3),
        row.IsDBNull(4) ? Math.Abs(row.GetInt64(5)) : row.GetDecimal(4))
    {
        Fingerprint = row.GetFieldValue<byte[]>(8),
        HasAmount = !row.IsDBNull(4),
        IsUndated = row.GetBoolean(6),
        IsFromFirstRelease = row.GetBoolean(7),
    };
}
