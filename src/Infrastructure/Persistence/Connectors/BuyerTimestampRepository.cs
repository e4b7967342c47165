using System.Security.Cryptography;
using System.Text;

namespace LoyaltyPoints.Infrastructure.Persistence.Connectors;

internal sealed class BuyerTimestampRepository : IBuyerTimestampRepository
{
    private const string SaveErasures = """
        insert into buyer_marks (digest, erased_at) select unnest($1), unnest($2)
        on conflict (digest) do update set erased_at = greatest(buyer_marks.erased_at, excluded.erased_at)
        """;

    private const string Find = """
        select name, erased_at, changed_at from unnest($1, $2) as wanted (name, digest)
        left join lateral (select * from buyer_marks where digest = wanted.digest limit 1) as mark on true
        """;

    private const string Change = """
        insert into buyer_marks (digest, changed_at) values ($1, $2)
        on conflict (digest) do update set changed_at = $2 where coalesce(buyer_marks.changed_at, $2) <= $2
        returning true
        """;

    public Task EraseAsync(
        ITransactionContext transaction, IReadOnlyDictionary<string, DateTimeOffset> names,
        CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        var batch = new SqlBatch()
            .Write("delete from connector_log where names && $1", names.Column(name => name.Key))
            .Write(SaveErasures, names.Column(name => Digest(context, name.Key)), names.Column(name => name.Value));
        return context.RunAsync(batch, cancellationToken);
    }

    public async Task<bool> IsLoggedAsync(
        ITransactionContext transaction, string name, CancellationToken cancellationToken) =>
        await EfTransactionContext.From(transaction).ListAsync(
            "select true from connector_log where $1 = any(names) limit 1", _ => true, [Sql.Value(name)],
            cancellationToken)
            is not [];

    public async Task<DateTimeOffset?> FindErasureAsync(
        ITransactionContext transaction, IReadOnlyList<string> names, CancellationToken cancellationToken)
    {
        var known = await LoadAsync(transaction, names, cancellationToken);
        return names.Max(name => known[name].ErasedAt);
    }

    public async Task<DateTimeOffset?> FindChangeAsync(
        ITransactionContext transaction, string name, CancellationToken cancellationToken) =>
        (await LoadAsync(transaction, [name], cancellationToken))[name].ChangedAt;

    public async Task<bool> SaveChangeAsync(
        ITransactionContext transaction, string name, DateTimeOffset at, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        context.Maps.Get<TimestampIdentityMap>().Remove(name);
        return await context.ListAsync(
            Change, _ => true, [Sql.Value(Digest(context, name)), Sql.Value(at)], cancellationToken) is not [];
    }

    private static async ValueTask<TimestampIdentityMap> LoadAsync(
        ITransactionContext transaction, IReadOnlyList<string> names, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.From(transaction);
        var known = context.Maps.Get<TimestampIdentityMap>();
        if (names.Where(name => known.TryAdd(name, default)).ToArray() is [_, ..] wanted)
        {
            var batch = new SqlBatch().Query(
                Find,
                row => known[row.GetString(0)] = (row.GetTimeOrNull(1), row.GetTimeOrNull(2)),
                Sql.Value(wanted),
                wanted.Column(name => Digest(context, name)));
            await context.RunUnflushedAsync(batch, cancellationToken);
        }

        return known;
    }

    private static byte[] Digest(EfTransactionContext context, string name) =>
        SHA256.HashData(Encoding.UTF8.GetBytes($"tenant_{context.Plan.Tenant} {name}"));

    private sealed class TimestampIdentityMap
        : Dictionary<string, (DateTimeOffset? ErasedAt, DateTimeOffset? ChangedAt)>;
}
