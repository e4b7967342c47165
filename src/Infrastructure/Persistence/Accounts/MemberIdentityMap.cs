using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Infrastructure.Persistence.Accounts.Profiles;
using LoyaltyPoints.Infrastructure.Persistence.Programs;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts;

/// <summary>The members that one snapshot has read. Many can be read ahead in a single round trip.</summary>
internal sealed class MemberIdentityMap
{
    private static readonly string ByMembers = Select("member", "unnest($1)");
    private static readonly string ByAccounts = Select("id", "unnest($1)");
    private static readonly string ByAlias = Select("id", $"(select id from ({AliasReader.Owners}) as owners)");
    private static readonly string Survivor = Select("id", $"({AccountRows.Survivor})");

    private readonly Dictionary<MemberId, Row?> members = [];
    private readonly Dictionary<Guid, Row> accounts = [];

    public static Task ReadAheadAsync(
        EfTransactionContext context, IEnumerable<MemberId> wanted, CancellationToken cancellationToken)
    {
        var known = context.Maps.Get<MemberIdentityMap>().members;
        var ids = wanted.Distinct().ToList();
        foreach (var member in ids)
        {
            known[member] = null;
        }

        var batch = new SqlBatch().Query(ByMembers, reader =>
        {
            var row = Read(reader);
            known[row.State.Member!.Value] = row;
        }, ids.Column(member => member.Value));
        return context.RunAsync(context.Maps.Get<RulebookIdentityMap>().LookUpStamp(batch), cancellationToken);
    }

    /// <summary>Only for a snapshot.</summary>
    public static SqlBatch ReadAhead(EfTransactionContext context, Guid[] wanted)
    {
        var known = context.Maps.Get<MemberIdentityMap>().accounts;
        var batch = new SqlBatch().Query(ByAccounts, reader =>
        {
            var row = Read(reader);
            known[row.State.Id] = row;
        }, Sql.Value(wanted));
        return context.Maps.Get<RulebookIdentityMap>().LookUpStamp(batch);
    }

    public static async ValueTask<StoredMember?> FindAsync(
        EfTransactionContext context, MemberId member, AliasReader aliases, CancellationToken cancellationToken)
    {
        // Outside a snapshot, what was read a moment ago may have changed.
        var known = context.Maps.Get<MemberIdentityMap>().members;
        if (!context.Plan.IsSnapshot || !known.ContainsKey(member))
        {
            await ReadAheadAsync(context, [member], cancellationToken);
        }

        if (known[member] is null)
        {
            var parameters = await aliases.ParametersAsync(context, [member], cancellationToken);
            await context.RunAsync(
                new SqlBatch().Query(ByAlias, row => known[member] = Read(row), parameters), cancellationToken);
        }

        return known[member]?.ToMember();
    }

    public static async Task<StoredMember?> FindSurvivorAsync(
        EfTransactionContext context, Guid id, DateTimeOffset mergedBy, CancellationToken cancellationToken)
    {
        if (context.Maps.Get<MemberIdentityMap>().accounts.GetValueOrDefault(id) is { State.MergedInto: null } known)
        {
            return known.ToMember();
        }

        Row? found = null;
        await context.RunAsync(
            new SqlBatch().Query(Survivor, reader => found = Read(reader), Sql.Value(id), Sql.Value(mergedBy)),
            cancellationToken);
        return found?.ToMember();
    }

    private static string Select(string column, string values) => $"""
        select account.*, soonest.*, profile.* from {values} as wanted (value)
        cross join lateral (select {AccountRows.Table} from accounts where {column} = wanted.value limit 1) as account
        cross join lateral (
            select array_agg(expires_at), array_agg(points)
            from (select expires_at, points from expiry_totals
                  where account_id = account.id order by expires_at limit {ExpirySchedule.MaxLength}) as totals
        ) as soonest (times, points)
        left join lateral (
            select {ProfileRows.Table} from profiles where account_id = account.id and membership is not null limit 1
        ) as profile on true
        """;

    private static Row Read(NpgsqlDataReader reader)
    {
        var (totals, profile) = (AccountRows.Table.Count, AccountRows.Table.Count + 2);
        return new(
            AccountRows.Read(reader),
            reader.GetExpiring(totals),
            reader.IsDBNull(profile) ? null : ProfileRows.Read(reader, profile));
    }

    private sealed record Row(AccountState State, ExpiringPoints[] Expiring, Profile? Profile)
    {
        /// <summary>Each reader gets its own account, since each may catch it up to a different time.</summary>
        public StoredMember ToMember() => new(new Account(State), Expiring) { Profile = Profile };
    }
}
