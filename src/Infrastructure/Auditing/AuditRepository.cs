using System.Text.Json;
using LoyaltyPoints.Application.Auditing;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Infrastructure.Databases;
using LoyaltyPoints.Infrastructure.Transactions;
using Npgsql;

namespace LoyaltyPoints.Infrastructure.Auditing;

internal sealed class AuditRepository(EfTransactionManager transactions) : IAuditRepository, IAuditQueries
{
    private const string All = "select * from audit where position > $1 order by position limit $2";

    private const string OfAccounts = """
        select record.* from unnest($3) as wanted (id)
        cross join lateral (
            select * from audit where account_id = wanted.id and position > $1 order by position limit $2
        ) as record
        order by position limit $2
        """;

    public Task AppendAsync(ITransactionContext transaction, IReadOnlyList<AuditRecord> records, CancellationToken cancellation)
    {
        EfTransactionContext.ForWriting(transaction).State<StagedRecords>().Records.AddRange(records);
        return Task.CompletedTask;
    }

    public Task<Page<AuditView>> ListAsync(
        ITransactionContext? transaction, IReadOnlyList<Guid>? accountIds, PageRequest page, CancellationToken cancellation) =>
        transactions.ReadAsync(transaction, async context =>
        {
            List<AuditView> found = [];
            var sql = $"""
                select record.position, at, actor, action, subject, before, after,
                       (select member from accounts where id = record.account_id),
                       entry.id, entry.reference,
                       (select coalesce(reason, description) from notes where entry_id = entry.id)
                from ({(accountIds is null ? All : OfAccounts)}) as record
                left join lateral (
                    select id, reference from ledger where account_id = record.account_id and sequence = record.sequence limit 1
                ) as entry on true
                order by record.position
                """;
            NpgsqlParameter[] range = [Sql.Value(page.After), Sql.Value(page.Limit + 1L)];
            NpgsqlParameter[] parameters = accountIds is null ? range : [.. range, Sql.Value(accountIds.ToArray())];
            await context.RunAsync(new SqlBatch().Query(sql, row => found.Add(Read(row)), parameters), cancellation);
            return page.Cut(found, record => record.Id);
        }, cancellation);

    private static AuditView Read(NpgsqlDataReader row) => new(
        Id: row.GetInt64(0),
        At: row.GetTime(1),
        Actor: row.GetString(2),
        Action: row.GetString(3),
        Subject: row.GetStringOrNull(4),
        Before: row.GetStringOrNull(5) is { } before ? JsonElement.Parse(before) : null,
        After: row.GetStringOrNull(6) is { } after ? JsonElement.Parse(after) : null,
        Member: row.GetStringOrNull(7) is { } member ? MemberId.Restore(member) : null,
        EntryId: row.GetGuidOrNull(8),
        Reference: row.GetStringOrNull(9) is { } reference ? Reference.Restore(reference) : null,
        Reason: row.GetStringOrNull(10));

    private sealed class StagedRecords : IStagedWrites
    {
        private const string Insert = """
            insert into audit (at, actor, action, subject, account_id, sequence, before, after)
            select * from unnest($1, $2, $3, $4, $5, $6, $7, $8)
            """;

        public List<AuditRecord> Records { get; } = [];

        public WriteOrder Order => WriteOrder.Audit;

        public void MoveTo(SqlBatch batch)
        {
            if (Records.Count > 0)
            {
                batch.Write(
                    Insert,
                    Records.Column(record => record.At),
                    Records.Column(record => record.Actor),
                    Records.Column(record => record.Action),
                    Records.Column(record => record.Subject),
                    Records.Column(record => record.AccountId),
                    Records.Column(record => record.Sequence),
                    Records.Column(record => record.Before),
                    Records.Column(record => record.After));
                Records.Clear();
            }
        }
    }
}
