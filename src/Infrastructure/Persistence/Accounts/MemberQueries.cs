using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Infrastructure.Persistence.Accounts.Profiles;
using LoyaltyPoints.Infrastructure.Persistence.Accounts.Search;
using LoyaltyPoints.Infrastructure.Persistence.Auditing;
using LoyaltyPoints.Infrastructure.Persistence.Ledger;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts;

internal sealed class MemberQueries(EfTransactionManager transactions, AliasReader aliases) : IMemberQueries
{
    private const int DuePageLength = 500;

    // Applying due expiries can empty the earliest totals, so more are read than a balance shows.
    private const int SpareTotals = 1000;

    private const string Survivors = $"""
        with recursive merged (member, leads_to) as (
            select member, merged_into from accounts where $4 and merged_into is not null and member > ''
            union all
            select member, merged_into from accounts where merged_into is not null and member = any($1)
            union all
            select member collate "C", id from ({AliasReader.Owners}) as owners
            where not exists (select from accounts where member = owners.member offset 0)
            union all
            select member, (select merged_into from accounts where id = leads_to) from merged where leads_to is not null
        )
        select member, survivor from merged,
        lateral (select member as survivor from accounts where id = leads_to and merged_into is null limit 1) as last
        """;

    private const string Authors = $"""
        select entry_id, {AuditNames.OfActor}, location, {AuditNames.OfLocation}
        from audit as record where entry_id = any($1)
        """;

    public Task<List<MemberId>> SearchAsync(
        ITransactionContext transaction, string text, int limit, CancellationToken cancellationToken) =>
        MemberSearch.RunAsync(EfTransactionContext.From(transaction), aliases, text, limit, cancellationToken);

    public Task<List<MemberId>> SearchIdsAsync(
        ITransactionContext transaction, string text, int limit, CancellationToken cancellationToken) =>
        MemberScans.SearchIdsAsync(transaction, text, limit, cancellationToken);

    public Task<Page<MemberId>> SortAsync(
        ITransactionContext transaction, MemberOrder order, IReadOnlyList<string> tiers, PageRequest page,
        CancellationToken cancellationToken) =>
        MemberScans.SortAsync(transaction, order, tiers, page, cancellationToken);

    public Task<StoredMember?> FindAsync(
        ITransactionContext? transaction, MemberId member, DateTimeOffset? mergedBy,
        CancellationToken cancellationToken) =>
        transactions.ReadAsync(transaction, async context =>
        {
            var stored = await MemberIdentityMap.FindAsync(context, member, aliases, cancellationToken);
            var until = mergedBy ?? DateTimeOffset.MaxValue;
            return stored is { Account: { MergedInto: { } next } account } && account.ClosedAt <= until
                ? await MemberIdentityMap.FindSurvivorAsync(context, next, until, cancellationToken)
                : stored;
        }, cancellationToken);

    public Task<StoredMember?> FindAsync(
        ITransactionContext transaction, Guid account, CancellationToken cancellationToken) =>
        MemberIdentityMap.FindSurvivorAsync(
            EfTransactionContext.From(transaction), account, DateTimeOffset.MaxValue, cancellationToken);

    public async Task<IReadOnlyList<ExpiringPoints>> ExpiringAfterAsync(
        ITransactionContext? transaction, Guid accountId, DateTimeOffset after, CancellationToken cancellationToken) =>
        await transactions.QueryAsync(transaction, database => database.Set<ExpiryTotal>()
            .Where(total => total.AccountId == accountId && total.ExpiresAt > after)
            .OrderBy(total => total.ExpiresAt)
            .Take(ExpirySchedule.MaxLength + SpareTotals)
            .Select(total => new ExpiringPoints(total.Points, total.ExpiresAt))
            .ToListAsync(cancellationToken), cancellationToken);

    public Task<Dictionary<MemberId, MemberId>> FindSurvivorsAsync(
        ITransactionContext? transaction, IEnumerable<MemberId>? among, CancellationToken cancellationToken) =>
        transactions.ReadAsync(transaction, async context =>
        {
            var named = await aliases.ParametersAsync(context, [.. among?.Distinct() ?? []], cancellationToken);
            var pairs = await context.ListAsync(
                Survivors,
                row => (MemberId.Restore(row.GetString(0)), MemberId.Restore(row.GetString(1))),
                [.. named, Sql.Value(among is null)],
                cancellationToken);
            return pairs.ToDictionary();
        }, cancellationToken);

    public Task<Page<Account>> ListAsync(
        ITransactionContext? transaction, PageRequest page, CancellationToken cancellationToken) =>
        transactions.QueryAsync(transaction, async database =>
        {
            var open = await database.Set<AccountState>().Where(account => account.ClosedAt == null)
                .ToPageAsync(page, cancellationToken);
            return open.Map(state => new Account(state));
        }, cancellationToken);

    public Task<Page<StoredEntry>> LedgerAsync(
        ITransactionContext? transaction, Guid accountId, PageRequest page, CancellationToken cancellationToken) =>
        transactions.ReadAsync(transaction, async context =>
        {
            var (beyond, order) = page.NewestFirst ? ("<", "sequence desc") : (">", "sequence");
            var sql = $"""
                select {EntryRows.Table}, goes_on from (
                    select *, lead(true, 1, false) over line as goes_on,
                           sum({EntryRows.Size}) over line - {EntryRows.Size} as ahead
                    from (select * from ledger where account_id = $1 and sequence {beyond} $2
                          order by {order} limit $3 + 1) as entry
                    window line as (order by {order})
                ) as sized
                where ahead < {CursorReader.MaxBytes} order by {order} limit $3
                """;
            var rows = await context.ListAsync(
                sql,
                row => (Entry: EntryRows.Read(row), GoesOn: row.GetBoolean(EntryRows.Table.Count)),
                [Sql.Value(accountId), Sql.Value(page.Start()), Sql.Value((long)page.Limit)],
                cancellationToken);
            return new Page<StoredEntry>(
                await WithNotesAsync(context, rows.ConvertAll(row => row.Entry), cancellationToken),
                rows is [.., { GoesOn: true } last] ? PageRequest.Cursor(last.Entry.Sequence) : null);
        }, cancellationToken);

    public Task<Page<StoredHold>> HoldsAsync(
        ITransactionContext? transaction, Guid accountId, DateTimeOffset now, PageRequest page,
        CancellationToken cancellationToken) =>
        transactions.ReadAsync(transaction, async context =>
        {
            // Merged holds come from several ledgers, so only their audit records give them one order.
            var sql = $"""
                select {HoldRows.Table}, position, actor, {AuditRepository.Scopes} from open_holds,
                lateral (select position, actor from audit where entry_id = open_holds.id limit 1) as record
                where account_id = $1 and expires_at > $2 and position > $3 order by position limit $4
                """;
            var next = HoldRows.Table.Count;
            var rows = await context.ListAsync(
                sql,
                row => (
                    Stored: new StoredHold(HoldRows.Read(row), AuditRepository.ReadActor(row, next + 1)),
                    Position: row.GetInt64(next)),
                [Sql.Value(accountId), Sql.Value(now), Sql.Value(page.After), Sql.Value(page.Limit + 1L)],
                cancellationToken);
            return page.Cut(rows, row => row.Position).Map(row => row.Stored);
        }, cancellationToken);

    public async IAsyncEnumerable<Account> ReadDue(
        ITransactionContext transaction, DateTimeOffset until, ExpiryChange? behind)
    {
        var database = await EfTransactionContext.From(transaction).DatabaseAsync(CancellationToken.None);
        var version = behind?.Version;
        var ids = await database.Set<AccountState>()
            .Where(account => account.NextDueAt <= until
                || (version != null && account.ExpiryVersion != version && account.ClosedAt == null))
            .Select(account => account.Id)
            .ToListAsync();
        foreach (var page in ids.Chunk(DuePageLength))
        {
            var states = database.Set<AccountState>().Where(account => page.Contains(account.Id));
            foreach (var state in await states.ToListAsync())
            {
                yield return new Account(state);
            }
        }
    }

    private static async Task<List<StoredEntry>> WithNotesAsync(
        EfTransactionContext context, List<LedgerEntry> entries, CancellationToken cancellationToken)
    {
        var ids = entries.Select(entry => entry.Id).ToArray();
        var authors = (await context.ListAsync(
            Authors,
            row => (row.GetGuid(0), new EntryAuthor(row.GetString(1), row.GetStringOrNull(2), row.GetStringOrNull(3))),
            [Sql.Value(ids)],
            cancellationToken)).ToDictionary();
        var database = await context.DatabaseAsync(cancellationToken);
        var notes = await database.Set<NoteRow>()
            .Where(note => ids.Contains(note.EntryId))
            .ToDictionaryAsync(note => note.EntryId, note => note.ToNote(), cancellationToken);
        var others = entries
            .Where(entry => entry.Type is EntryType.Transfer or EntryType.Merge)
            .ToDictionary(entry => entry.Id, entry => entry.Explain().OtherAccount!.Value);
        var otherIds = others.Values.Distinct().ToArray();
        var members = await database.Set<AccountState>()
            .Where(account => otherIds.Contains(account.Id))
            .ToDictionaryAsync(account => account.Id, account => account.Member, cancellationToken);
        return
        [
            .. entries.Select(entry => new StoredEntry(
                entry,
                notes.GetValueOrDefault(entry.Id, EntryNote.None),
                others.TryGetValue(entry.Id, out var other) ? members[other] : null)
            {
                Author = authors.GetValueOrDefault(entry.Id),
            }),
        ];
    }
}
