using LoyaltyPoints.Application.Reporting.Unusual;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Domain.Monitoring;
using LoyaltyPoints.Infrastructure.Persistence.Auditing;
using LoyaltyPoints.Infrastructure.Persistence.Ledger;

namespace LoyaltyPoints.Infrastructure.Persistence.Monitoring;

internal sealed class ActivityQueries(EfTransactionManager transactions) : IActivityQueries
{
    private const int MaxEvents = 10_000, MaxEntries = 300;

    private const string IsByStaff = $"""
        (starts_with(actor, '{Actor.ConsolePrefix}') or starts_with(actor, '{Actor.TillPrefix}')
            or actor = any(array(select 'key:' || id from keys where scopes::text ilike '%"till"%')))
        """;

    // Whoever makes one of these four may raise a finding, clear one or move one.
    private const string Matters = $$"""
        (action = any('{adjust,refund,merge,erase}') or {{IsByStaff}})
        """;

    private const string IsNotImported = """explanation not like '%"imported":true%'""";

    private const string AuditOfEntry =
        "cross join lateral (select position, actor, action from audit where entry_id = entry.id limit 1) as record";

    // After a reset, or an upgrade from a version without the monitor, the feed starts beyond the cursor.
    private const string Extent = "select greatest($1, pruned_through), last_position from feed where id = 1";

    private const string Names = $"""
        select (select member from accounts where id = record.account),
            (select name from profiles where account_id = record.account), {AuditNames.OfActor}
        from unnest($1, $2) with ordinality as record (account, actor, number) order by number
        """;

    private static readonly string NextEntries = $"""
        select event.position, entry.id, event.account_id, entry.recorded_at from events as event
        cross join lateral (
            select id, recorded_at from ledger
            where account_id = event.account_id and sequence = event.sequence and recorded_at >= $3 and {IsNotImported}
            limit 1
        ) as entry
        {AuditOfEntry}
        where event.position > $1 and event.position <= $2 and {Matters}
        order by event.position limit {MaxEntries}
        """;

    // The first subquery walks back only as far as the window reaches, however long the ledger is.
    private static readonly string RecentEntries = $"""
        select entry.*, record.actor, {IsByStaff}, {AuditNames.OfActor} from unnest($1) as wanted (id)
        cross join lateral (
            select sequence - {MemberHistory.MaxEntries} as floor from accounts where id = wanted.id limit 1
        ) as account
        cross join lateral (
            select {EntryRows.Table} from ledger
            where account_id = wanted.id and {IsNotImported} and sequence > coalesce((
                select sequence from ledger where account_id = wanted.id and sequence > floor and recorded_at < $2
                order by sequence desc limit 1), floor)
            offset 0
        ) as entry
        {AuditOfEntry}
        where {Matters} order by record.position
        """;

    private static readonly string IsBehind = $"""
        select last_position - greatest(pruned_through, (select checked_through from monitor where id = 1))
            > {MaxEvents}
        from feed where id = 1
        """;

    public async Task<ActivityBatch> NextAsync(
        ITransactionContext transaction, long after, DateTimeOffset since, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.From(transaction);
        var (start, end) = (await context.ListAsync(
            Extent, row => (row.GetInt64(0), row.GetInt64(1)), [Sql.Value(after)], cancellationToken))[0];
        var through = Math.Min(end, start + MaxEvents);
        var found = await context.ListAsync(
            NextEntries,
            row => (Position: row.GetInt64(0), Entry: (row.GetGuid(1), row.GetGuid(2), row.GetTime(3))),
            [Sql.Value(start), Sql.Value(through), Sql.Value(since)],
            cancellationToken);
        through = found.Count == MaxEntries ? found[^1].Position : through;
        return new ActivityBatch(through, through < end, found.ConvertAll(row => row.Entry));
    }

    public async Task<List<MemberHistory>> HistoriesAsync(
        ITransactionContext transaction, IEnumerable<Guid> accounts, DateTimeOffset since,
        CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.From(transaction);
        var database = await context.DatabaseAsync(cancellationToken);
        var survivors = await SurvivorsAsync(database, [.. accounts.Distinct()], cancellationToken);
        var ids = survivors.SelectMany(account => account.Absorbed.Prepend(account.Id)).ToArray();
        var profiles = await database.Set<Profile>().Where(profile => ids.Contains(profile.AccountId))
            .ToDictionaryAsync(profile => profile.AccountId, cancellationToken);
        var rows = await context.ListAsync(
            RecentEntries, ReadEntry, [Sql.Value(ids), Sql.Value(since)], cancellationToken);

        var owners = survivors.SelectMany(one => one.Absorbed.Prepend(one.Id), (one, id) => (id, one.Id))
            .ToDictionary();
        var byMember = rows.ToLookup(row => owners[row.Authored.Entry.AccountId]);
        return survivors.ConvertAll(account => new MemberHistory(
            account,
            profiles.GetValueOrDefault(account.Id),
            [.. byMember[account.Id].Select(row => row.Authored)],
            byMember[account.Id].Select(row => (row.Authored.Actor, row.Name)).Distinct().ToDictionary()));
    }

    public Task<List<NamedFinding>> ListOpenAsync(
        ITransactionContext? transaction, DateTimeOffset since, DateTimeOffset mailAfter, int limit,
        CancellationToken cancellationToken) =>
        transactions.ReadAsync(transaction, async context =>
        {
            var database = await context.DatabaseAsync(cancellationToken);
            var findings = await database.Set<Finding>()
                .Where(one => !one.IsDismissed && one.Severity >= 1 && one.LastAt >= since && one.MailAt > mailAfter)
                .OrderByDescending(one => one.Severity).ThenByDescending(one => one.LastAt)
                .Take(limit)
                .ToListAsync(cancellationToken);
            var names = await context.ListAsync(
                Names,
                row => (Member: row.GetStringOrNull(0), Name: row.GetStringOrNull(1), Actor: row.GetString(2)),
                [findings.Column(one => one.AccountId), findings.Column(one => one.Actor)],
                cancellationToken);
            return findings.Zip(names, (finding, named) => new NamedFinding(
                finding, named.Member is { } id ? MemberId.Restore(id) : null, named.Name, named.Actor)).ToList();
        }, cancellationToken);

    public async Task<bool> IsBehindAsync(ITransactionContext? transaction, CancellationToken cancellationToken) =>
        (await transactions.ListAsync(transaction, IsBehind, row => row.GetBoolean(0), [], cancellationToken))[0];

    private static async Task<List<AccountState>> SurvivorsAsync(
        LoyaltyDbContext database, Guid[] ids, CancellationToken cancellationToken)
    {
        // One statement reads them all, so that a merge in between cannot put an account in two lineages.
        var accounts = await database.Set<AccountState>().Where(account => ids.Contains(account.Id))
            .ToListAsync(cancellationToken);
        return accounts.TrueForAll(account => account.MergedInto is null)
            ? accounts
            : await SurvivorsAsync(
                database, [.. accounts.Select(account => account.MergedInto ?? account.Id)], cancellationToken);
    }

    private static (AuthoredEntry Authored, string Name) ReadEntry(NpgsqlDataReader row)
    {
        var next = EntryRows.Table.Count;
        var actor = new Actor(row.GetString(next)).BareName;
        return (new AuthoredEntry(EntryRows.Read(row), actor, row.GetBoolean(next + 1)), row.GetString(next + 2));
    }
}
