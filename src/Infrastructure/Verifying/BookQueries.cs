using System.Text.Json;
using LoyaltyPoints.Application.Events;
using LoyaltyPoints.Application.Verifying;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Verification;
using LoyaltyPoints.Infrastructure.Accounts;
using LoyaltyPoints.Infrastructure.Databases;
using LoyaltyPoints.Infrastructure.Ledger;
using LoyaltyPoints.Infrastructure.Reports;
using LoyaltyPoints.Infrastructure.Transactions;

namespace LoyaltyPoints.Infrastructure.Verifying;

internal sealed class BookQueries : IBookQueries
{
    private const string AllAccounts = $"""
        select account.*, totals.*,
            (select array_agg(row_to_json(hold)::text) from open_holds as hold where account_id = account.id)
        from (select {AccountRows.Columns} from accounts order by id) as account
        cross join lateral (
            select array_agg(expires_at), array_agg(points) from expiry_totals where account_id = account.id
        ) as totals (times, points)
        order by account.id
        """;

    private const string AccountSizes = """
        select (select coalesce(sum(octet_length(shares)), 0) from open_holds where account_id = accounts.id)
        from accounts order by id
        """;

    private const string AllEntries = $"""
        select entry.*, record.*
        from (select {EntryRows.Columns} from ledger) as entry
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
                select id as entry_id, account_id, explanation::json ->> 'reward' as reward_id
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

    public IAsyncEnumerable<StoredAccount> Accounts(ITransactionContext transaction) =>
        transaction.Stream(AllAccounts, row =>
        {
            const int First = AccountRows.ColumnCount;
            var state = AccountRows.Read(row);
            var holds = row.IsDBNull(First + 2) ? [] : row.GetFieldValue<string[]>(First + 2);
            return new StoredAccount(
                state, [.. holds.Select(json => ReadHold(JsonElement.Parse(json)))], row.GetExpiring(First));
        }, AccountSizes);

    public IAsyncEnumerable<AuditedEntry> Entries(ITransactionContext transaction) =>
        transaction.Stream(AllEntries, row =>
        {
            const int First = EntryRows.ColumnCount;
            var entry = EntryRows.Read(row);
            return new AuditedEntry(entry, row.IsDBNull(First) ? null : new AuditRecord(
                row.GetTime(First),
                row.GetString(First + 1),
                row.GetString(First + 2),
                row.GetStringOrNull(First + 3),
                row.GetStringOrNull(First + 4))
            {
                Subject = row.GetStringOrNull(First + 5),
                AccountId = row.GetGuidOrNull(First + 6),
                Sequence = row.IsDBNull(First + 7) ? null : row.GetInt64(First + 7),
                EntryId = entry.Id,
            });
        }, $"select {EntryRows.Size} from ledger order by account_id, sequence");

    public IAsyncEnumerable<Lot> Lots(ITransactionContext transaction) =>
        transaction.Stream($"select {LotRows.Columns} from lots order by account_id", LotRows.Read);

    public IAsyncEnumerable<(Guid Account, long Sequence)> AuditHeads(ITransactionContext transaction) =>
        transaction.Stream(Heads, row => (row.GetGuid(0), row.GetInt64(1)));

    public Task<bool> RollupAgreesAsync(ITransactionContext transaction, CancellationToken cancellation) =>
        transaction.Stream(RollupAgrees, row => row.GetBoolean(0), null, cancellation)
            .SingleAsync(cancellation).AsTask();

    public IAsyncEnumerable<LedgerEntry> EntriesOfLoneAccounts(ITransactionContext transaction) =>
        StreamEntries(transaction, $"not {IsLinked} order by account_id, sequence");

    public IAsyncEnumerable<LedgerEntry> EntriesOfLinkedAccounts(ITransactionContext transaction) =>
        StreamEntries(transaction, $"{IsLinked} order by (select position from audit where entry_id = entry.id)");

    private static IAsyncEnumerable<LedgerEntry> StreamEntries(ITransactionContext transaction, string choice) =>
        transaction.Stream(
            $"select {EntryRows.Columns} from ledger as entry where {choice}",
            EntryRows.Read,
            $"select {EntryRows.Size} from ledger as entry where {choice}");

    private static Hold ReadHold(JsonElement row) => new(
        row.GetProperty("id").GetGuid(),
        row.GetProperty("account_id").GetGuid(),
        Reference.Restore(row.GetProperty("reference").GetString()!),
        row.GetProperty("expires_at").GetDateTimeOffset(),
        StoredJson.Read<LotShare[]>(row.GetProperty("shares").GetString()!))
    {
        PlacedAt = row.GetProperty("placed_at").Deserialize<DateTimeOffset?>(),
    };
}
