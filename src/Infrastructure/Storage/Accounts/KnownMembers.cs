using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Infrastructure.Databases;
using LoyaltyPoints.Infrastructure.Storage.Programs;
using Npgsql;

namespace LoyaltyPoints.Infrastructure.Storage.Accounts;

/// <summary>The members that one snapshot has read. Many can be read ahead in a single round trip.</summary>
internal sealed class KnownMembers
{
    private static readonly string ByMembers = Select("member", "unnest($1)");
    private static readonly string Survivor = Select("id", $"({AccountRows.Survivor})");

    private readonly Dictionary<MemberId, Row?> members = [];

    public static Task ReadAheadAsync(
        EfTransactionContext context, IEnumerable<MemberId> wanted, CancellationToken cancellation)
    {
        var known = context.State<KnownMembers>().members;
        var ids = wanted.Distinct().ToList();
        ids.ForEach(member => known[member] = null);
        var batch = new SqlBatch().Query(ByMembers, reader =>
        {
            var row = Read(reader);
            known[row.State.Member!.Value] = row;
        }, ids.Column(member => member.Value));
        return context.RunAsync(context.State<KnownRulebook>().LookUpStamp(batch), cancellation);
    }

    public static async ValueTask<StoredMember?> FindAsync(
        EfTransactionContext context, MemberId member, CancellationToken cancellation)
    {
        // Outside a snapshot, what was read a moment ago may have changed.
        var known = context.State<KnownMembers>().members;
        if (!context.Plan.IsSnapshot || !known.ContainsKey(member))
        {
            await ReadAheadAsync(context, [member], cancellation);
        }

        return known[member]?.ToMember();
    }

    public static async Task<StoredMember?> FindSurvivorAsync(
        EfTransactionContext context, Guid id, DateTimeOffset mergedBy, CancellationToken cancellation)
    {
        Row? found = null;
        await context.RunAsync(
            new SqlBatch().Query(Survivor, reader => found = Read(reader), Sql.Value(id), Sql.Value(mergedBy)),
            cancellation);
        return found?.ToMember();
    }

    private static string Select(string column, string values) => $"""
        select account.*, soonest.* from {values} as wanted (value)
        cross join lateral (select {AccountRows.Table} from accounts where {column} = wanted.value limit 1) as account
        cross join lateral (
            select array_agg(expires_at), array_agg(points)
            from (select expires_at, points from expiry_totals
                  where account_id = account.id order by expires_at limit {ExpirySchedule.MaxLength}) as totals
        ) as soonest (times, points)
        """;

    private static Row Read(NpgsqlDataReader reader) =>
        new(AccountRows.Read(reader), reader.GetExpiring(AccountRows.Table.Count));

    private sealed record Row(AccountState State, ExpiringPoints[] Expiring)
    {
        /// <summary>Each reader gets its own account, since each may catch it up to a different time.</summary>
        public StoredMember ToMember() => new(new Account(State), Expiring);
    }
}
