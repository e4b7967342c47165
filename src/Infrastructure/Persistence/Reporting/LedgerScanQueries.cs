using LoyaltyPoints.Application.Notifications.Events;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Simulation;
using LoyaltyPoints.Domain.Verification;
using LoyaltyPoints.Infrastructure.Persistence.Accounts;
using LoyaltyPoints.Infrastructure.Persistence.Events;
using LoyaltyPoints.Infrastructure.Persistence.Ledger;

namespace LoyaltyPoints.Infrastructure.Persistence.Reporting;

internal sealed class LedgerScanQueries : ILedgerScanQueries
{
    private static readonly string AllAccounts = $"""
        select account.*, totals.*
        from (select {AccountRows.Table} from accounts order by id) as account
        cross join lateral (
            select array_agg(expires_at), array_agg(points) from expiry_totals where account_id = account.id
        ) as totals (times, points)
        order by account.id
        """;

    private const string HoldsInOrder =
        "from open_holds where account_id in (select id from accounts) order by account_id, id";

    private static readonly string AllEntries = $"""
        select entry.*, record.*
        from (select {EntryRows.Table} from ledger) as entry
        left join lateral (
            select at, actor, action, before, after, subject, account_id, sequence
            from audit where entry_id = entry.id limit 1
        ) as record on true
        order by entry.account_id, entry.sequence
        """;

    private const string Heads =
        "select account_id, coalesce(max(sequence), 0) from audit where account_id is not null group by 1 order by 1";

    private const string RollupAgrees = $"""
        select not exists (
            select from (
                select {ActivityRow.SlotOfRow} as slot, '{EventTypes.EntryPrefix}' || type as type, points from ledger
                union all select slot, type, -points from ({ActivityRow.WithWaiting}) as rollup
            ) as both_sides
            group by slot, type collate "C" having sum(points) <> 0)
        and not exists (
            select from reward_claims as claim
            full join (
                select id as entry_id, account_id, substring(explanation from '"reward":"([^"]*)"') as reward_id
                from ledger as spend
                where type = 'redeem' and explanation like '%"reward":"%'
                    and points + (select coalesce(sum(points), 0) from ledger where parent_id = spend.id) < 0
            ) as kept using (entry_id, account_id, reward_id)
            where claim.entry_id is null or kept.entry_id is null)
        """;

    private const string IsLinked = """
        exists (select from ledger as move
            where move.account_id = entry.account_id and move.type in ('transfer', 'merge'))
        """;

    private const string InWritingOrder = "order by (select position from audit where entry_id = entry.id)";

    private const string IsReferredPurchase = """
        type in ('earn', 'refund')
        and account_id = any(array(select unnest(absorbed || id) from accounts where membership like '%"referrer":"%'))
        """;

    // A profile keeps no times, but its audit records name the fields that each change gave. The tables are grouped
    // and not joined: with stale statistics, a join may read the audit log again for each account.
    private static readonly string Candidates = $"""
        select id, max(absorbed), max(closed_at), max(membership), max(birthday), max(birthday_at),
            case when min(named_at) < coalesce(min(barred_at), 'infinity') then min(named_at) end
        from (
            select id, absorbed, closed_at, membership, null::text, null::timestamptz, null::timestamptz,
                null::timestamptz
            from accounts
            union all
            select account_id, null, null, null, birthday, null, null, null from profiles where birthday is not null
            union all
            select account_id, null, null, null, null,
                case when after like '%"birthday"%' then at end,
                case when after ~ '[" ](name|email|phone)"[],]' then at end,
                case when actor like '{Actor.Connector("%").Name}' then at end
            from audit where entry_id is null and account_id is not null and action like 'member.%'
            union all
            select account_id, null, null, null, null, null, null, '-infinity'::timestamptz
            from ledger where explanation like '%"imported":true%' or explanation like '%"bonus":"signup"%'
            group by account_id
        ) as facts (id, absorbed, closed_at, membership, birthday, birthday_at, named_at, barred_at)
        group by id having max(membership) is not null
        order by max(closed_at) nulls last
        """;

    public async IAsyncEnumerable<StoredAccount> Accounts(ITransactionContext transaction)
    {
        await using var holds = transaction.Stream(
            $"select {HoldRows.Table} {HoldsInOrder}", HoldRows.Read, $"select octet_length(shares) {HoldsInOrder}")
            .GetAsyncEnumerator();
        var hasHold = await holds.MoveNextAsync();
        await foreach (var (state, totals) in transaction.Stream(
            AllAccounts, row => (AccountRows.Read(row), row.GetExpiring(AccountRows.Table.Count))))
        {
            List<Hold> own = [];
            for (; hasHold && holds.Current.AccountId == state.Id; hasHold = await holds.MoveNextAsync())
            {
                own.Add(holds.Current);
            }

            yield return new StoredAccount(state, own, totals);
        }
    }

    public IAsyncEnumerable<AuditedEntry> Entries(ITransactionContext transaction) =>
        transaction.Stream(AllEntries, row =>
        {
            var first = EntryRows.Table.Count;
            var entry = EntryRows.Read(row);
            return new AuditedEntry(entry, row.IsDBNull(first) ? null : new AuditRecord(
                row.GetTime(first),
                row.GetString(first + 1),
                row.GetString(first + 2),
                JsonCompressor.Expand(row.GetStringOrNull(first + 3)),
                JsonCompressor.Expand(row.GetStringOrNull(first + 4)))
            {
                Subject = row.GetStringOrNull(first + 5),
                AccountId = row.GetGuidOrNull(first + 6),
                Sequence = row.IsDBNull(first + 7) ? null : row.GetInt64(first + 7),
                EntryId = entry.Id,
            });
        }, $"select {EntryRows.Size} from ledger order by account_id, sequence");

    public IAsyncEnumerable<Lot> Lots(ITransactionContext transaction) =>
        transaction.Stream($"select {LotRows.Table} from lots order by account_id", LotRows.Read);

    public IAsyncEnumerable<(Guid Account, long Sequence)> AuditHeads(ITransactionContext transaction) =>
        transaction.Stream(Heads, row => (row.GetGuid(0), row.GetInt64(1)));

    public Task<bool> RollupAgreesAsync(ITransactionContext transaction, CancellationToken cancellationToken) =>
        transaction.Stream(RollupAgrees, row => row.GetBoolean(0), null, cancellationToken)
            .SingleAsync(cancellationToken).AsTask();

    public IAsyncEnumerable<LedgerEntry> EntriesOfLoneAccounts(ITransactionContext transaction) =>
        StreamEntries(transaction, $"not {IsLinked} order by account_id, sequence");

    public IAsyncEnumerable<LedgerEntry> EntriesOfLinkedAccounts(ITransactionContext transaction) =>
        StreamEntries(transaction, $"{IsLinked} {InWritingOrder}");

    public async IAsyncEnumerable<BonusCandidate> BonusCandidates(ITransactionContext transaction)
    {
        // Closed accounts come first, since a survivor may have its birthday from one of them.
        Dictionary<Guid, DateTimeOffset?> birthdaysSet = [];
        await foreach (var member in transaction.Stream(Candidates, ReadCandidate))
        {
            if (member.IsClosed)
            {
                birthdaysSet[member.Account] = member.BirthdaySetAt;
            }

            yield return member with
            {
                BirthdaySetAt = member.BirthdaySetAt ?? member.Absorbed.Max(id => birthdaysSet.GetValueOrDefault(id)),
            };
        }
    }

    public IAsyncEnumerable<LedgerEntry> PurchasesOfReferred(ITransactionContext transaction) =>
        StreamEntries(transaction, $"{IsReferredPurchase} {InWritingOrder}");

    private static BonusCandidate ReadCandidate(NpgsqlDataReader row) => new(
        row.GetGuid(0),
        row.GetFieldValue<Guid[]>(1),
        IsClosed: !row.IsDBNull(2),
        StoredJson.Read<Membership>(row.GetString(3)),
        row.GetStringOrNull(4) is { } day ? Birthday.Parse(day) : null,
        BirthdaySetAt: row.GetTimeOrNull(5),
        NamedAt: row.GetTimeOrNull(6));

    private static IAsyncEnumerable<LedgerEntry> StreamEntries(ITransactionContext transaction, string choice) =>
        transaction.Stream(
            $"select {EntryRows.Table} from ledger as entry where {choice}",
            EntryRows.Read,
            $"select {EntryRows.Size} from ledger as entry where {choice}");
}
