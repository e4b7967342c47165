using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Infrastructure.Persistence.Auditing;

internal sealed class AuditRepository : IAuditRepository
{
    /// <summary>
    /// SQL for the reason of the audit row aliased "record". An erasure keeps no note, so its reason is the debt in the
    /// balance before it.
    /// </summary>
    public const string ReasonSql = $"""
        case when record.action = 'erase'
            then 'Debt written off, in points: ' || substring(record.before from '{JsonCompressor.DebtPattern}')
            else (select coalesce(reason, description) from notes where entry_id = record.entry_id)
        end
        """;

    /// <summary>A key's scopes never change, so they show whether it was a till's when it wrote a record.</summary>
    public const string Scopes =
        "(select scopes from keys where id = substring(actor from '^(?:console:)?key:(.*)'))";

    private const string Author = $"select actor, {Scopes} from audit where entry_id = $1";

    private const string LastAuthor = $"""
        select actor, {Scopes} from audit
        where account_id = $1 and entry_id is null and action = $2 and subject = $3 order by position desc limit 1
        """;

    private const string Authors = $"""
        select actor, {Scopes}, min(at) from (
            select actor, at from audit where account_id = $1 and entry_id is null
            union all
            select record.* from ledger,
                lateral (select actor, at from audit where entry_id = ledger.id limit 1) as record
            where ledger.account_id = $1
        ) as records group by actor
        """;

    public Task AppendAsync(
        ITransactionContext transaction, IReadOnlyList<AuditRecord> records, CancellationToken cancellationToken)
    {
        EfTransactionContext.ForWriting(transaction).Writes.Stage<StagedRecords>().Records.AddRange(records);
        return Task.CompletedTask;
    }

    public async Task<Actor> AuthorOfAsync(
        ITransactionContext transaction, Guid entry, CancellationToken cancellationToken) =>
        (await EfTransactionContext.From(transaction)
            .ListAsync(Author, ReadActor, [Sql.Value(entry)], cancellationToken)).Single();

    public async Task<Actor?> LastAuthorAsync(
        ITransactionContext transaction, Guid account, string action, string subject,
        CancellationToken cancellationToken)
    {
        var authors = await EfTransactionContext.From(transaction).ListAsync(
            LastAuthor, ReadActor, [Sql.Value(account), Sql.Value(action), Sql.Value(subject)], cancellationToken);
        return authors is [var last] ? last : null;
    }

    public Task<List<(Actor Actor, DateTimeOffset Since)>> AuthorsOfAsync(
        ITransactionContext transaction, Guid account, CancellationToken cancellationToken) =>
        EfTransactionContext.From(transaction).ListAsync(
            Authors, row => (ReadActor(row), row.GetTime(2)), [Sql.Value(account)], cancellationToken);

    /// <summary>Reads the column "actor", and the <see cref="Scopes"/> that follow it.</summary>
    public static Actor ReadActor(NpgsqlDataReader row, int column) => new(row.GetString(column))
    {
        IsTill = row.GetString(column).StartsWith(Actor.TillPrefix, StringComparison.Ordinal)
            || ApiKey.IsTill(StoredJson.ReadArray<KeyScope>(row.GetStringOrNull(column + 1) ?? "[]")),
    };

    private static Actor ReadActor(NpgsqlDataReader row) => ReadActor(row, 0);

    private sealed class StagedRecords : IStagedWrites
    {
        private static readonly SqlTable<AuditRecord> Table = new SqlTable<AuditRecord>("audit")
            .With("at", record => record.At)
            .With("actor", record => record.Actor)
            .With("location", record => record.Location)
            .With("action", record => record.Action)
            .With("subject", record => record.Subject)
            .With("account_id", record => record.AccountId)
            .With("entry_id", record => record.EntryId)
            .With("sequence", record => record.Sequence)
            .With("before", record => JsonCompressor.ShortenBalance(record.Before))
            .With("after", record => JsonCompressor.ShortenBalance(record.After));

        public List<AuditRecord> Records { get; } = [];

        public WriteOrder Order => WriteOrder.Audit;

        public void WriteTo(SqlBatch batch) => Table.Write(batch, Records);
    }
}
