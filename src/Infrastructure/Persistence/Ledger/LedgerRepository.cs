using LoyaltyPoints.Domain.Accounts.Reconciliation;

namespace LoyaltyPoints.Infrastructure.Persistence.Ledger;

internal sealed class LedgerRepository(EfTransactionManager transactions) : ILedgerRepository, ILedgerHistoryRepository
{
    private static readonly string OfLineage = $"""
        select entry.* from unnest($1) as lineage (account)
        cross join lateral (
            select {EntryRows.Table} from ledger where account_id = account order by sequence
        ) as entry
        limit $2
        """;

    private static readonly string FollowUps = $"select {EntryRows.Table} from ledger where parent_id = $1";

    private const string Imported = """
        select true from ledger where account_id = any($1) and explanation like '%"imported":true%' limit 1
        """;

    // Both halves of a transfer carry its note, and the receiver's half names the sender's as its parent.
    private const string EraseNotes = """
        with own as (select id, type, parent_id from ledger where account_id = any($1))
        delete from notes
        where entry_id = any(array(
            select id from own
            union all
            select parent_id from own where type = 'transfer'
            union all
            select (select id from ledger where parent_id = own.id) from own where type = 'transfer'))
        """;

    public Task AppendAsync(
        ITransactionContext transaction, IReadOnlyList<Posting> postings, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        foreach (var posting in postings)
        {
            context.Writes.Stage<StagedEntries>().Add(posting);
            context.Maps.Get<ReferenceIdentityMap>().Add(posting.Entry);
        }

        return Task.CompletedTask;
    }

    public async Task<LedgerEntry?> FindAsync(
        ITransactionContext transaction, OperationKey key, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.From(transaction);
        var references = context.Maps.Get<ReferenceIdentityMap>();
        if (!references.Knows(key))
        {
            await context.RunUnflushedAsync(references.LookUp(new SqlBatch(), [key]), cancellationToken);
        }

        return references.EntryOf(key);
    }

    public async Task<IReadOnlyList<LedgerEntry>> FollowUpsAsync(
        ITransactionContext transaction, Guid entryId, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.From(transaction);
        if (context.Writes.Find<StagedEntries>()?.FollowUpsOf(entryId) is { } staged)
        {
            return staged;
        }

        return await context.ListAsync(FollowUps, EntryRows.Read, [Sql.Value(entryId)], cancellationToken);
    }

    public async IAsyncEnumerable<LedgerEntry> ReadUntil(
        ITransactionContext transaction, Guid accountId, DateTimeOffset until)
    {
        var database = await EfTransactionContext.From(transaction).DatabaseAsync(CancellationToken.None);
        var entries = database.Set<LedgerEntry>()
            .Where(entry => entry.AccountId == accountId && entry.OccurredAt <= until)
            .OrderBy(entry => entry.Sequence);
        await foreach (var entry in entries.AsAsyncEnumerable())
        {
            yield return entry with
            {
                ExplanationJson = JsonCompressor.Expand(entry.ExplanationJson, entry.Id, entry.Reference?.Value),
            };
        }
    }

    public async Task<bool> HasImportedAsync(
        ITransactionContext transaction, IReadOnlyList<Guid> accountIds, CancellationToken cancellationToken) =>
        await EfTransactionContext.From(transaction).ListAsync(
            Imported, _ => true, [Sql.Value(accountIds.ToArray())], cancellationToken) is not [];

    public async Task LoadHistoryAsync(
        ITransactionContext transaction, Account account, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.From(transaction);
        var history = new LedgerHistory();
        var batch = new SqlBatch().Query(OfLineage, row =>
        {
            var entry = EntryRows.Read(row);
            context.RowBudget.Spend(account.Id, account.Member, 1 + (entry.ExplanationJson.Length / 1000));
            history.Add(entry);
        }, Sql.Value(account.Lineage.Reverse().ToArray()), Sql.Value(context.RowBudget.QueryLimit));
        await context.RunAsync(batch, cancellationToken);
        account.Include(history);
    }

    public Task<bool> IsEmptyAsync(ITransactionContext? transaction, CancellationToken cancellationToken) =>
        transactions.QueryAsync(
            transaction, async database => !await database.Set<LedgerEntry>().AnyAsync(cancellationToken),
            cancellationToken);

    public Task EraseNotesAsync(
        ITransactionContext transaction, IReadOnlyList<Guid> accountIds, CancellationToken cancellationToken) =>
        transaction.ExecuteAsync(EraseNotes, [Sql.Value(accountIds.ToArray())], cancellationToken);
}
