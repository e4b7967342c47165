using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Infrastructure.Databases;
using LoyaltyPoints.Infrastructure.Transactions;
using Microsoft.EntityFrameworkCore;

namespace LoyaltyPoints.Infrastructure.Ledger;

internal sealed class LedgerRepository(EfTransactionManager transactions) : ILedgerRepository
{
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
        ITransactionContext transaction, IReadOnlyList<Posting> postings, CancellationToken cancellation)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        foreach (var posting in postings)
        {
            context.State<StagedEntries>().Add(posting);
            context.State<KnownReferences>().Add(posting.Entry);
        }

        return Task.CompletedTask;
    }

    public async Task<LedgerEntry?> FindAsync(
        ITransactionContext transaction, OperationKey key, CancellationToken cancellation)
    {
        var context = EfTransactionContext.From(transaction);
        var references = context.State<KnownReferences>();
        if (!references.Knows(key))
        {
            await context.SendAsync(references.LookUp(new SqlBatch(), [key]), cancellation);
        }

        return references.ClaimOn(key);
    }

    public async Task<IReadOnlyList<LedgerEntry>> FollowUpsAsync(
        ITransactionContext transaction, Guid entryId, CancellationToken cancellation)
    {
        var context = EfTransactionContext.From(transaction);
        if (context.State<StagedEntries>().FollowUpsOf(entryId) is { } staged)
        {
            return staged;
        }

        var database = await context.DatabaseAsync(cancellation);
        return await database.Ledger.Where(entry => entry.ParentId == entryId).ToListAsync(cancellation);
    }

    public async IAsyncEnumerable<LedgerEntry> ReadUntil(
        ITransactionContext transaction, Guid accountId, DateTimeOffset until)
    {
        var database = await EfTransactionContext.From(transaction).DatabaseAsync(CancellationToken.None);
        var entries = database.Ledger
            .Where(entry => entry.AccountId == accountId && entry.OccurredAt <= until)
            .OrderBy(entry => entry.Sequence);
        await foreach (var entry in entries.AsAsyncEnumerable())
        {
            yield return entry;
        }
    }

    public Task<bool> IsEmptyAsync(ITransactionContext? transaction, CancellationToken cancellation) =>
        transactions.QueryAsync(
            transaction, async database => !await database.Ledger.AnyAsync(cancellation), cancellation);

    public Task EraseNotesAsync(
        ITransactionContext transaction, IReadOnlyList<Guid> accountIds, CancellationToken cancellation) =>
        EfTransactionContext.ForWriting(transaction)
            .RunAsync(new SqlBatch().Write(EraseNotes, Sql.Value(accountIds.ToArray())), cancellation);
}
