using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Imports;

/// <summary>
/// Applies a batch, a few whole members to a transaction. So nothing, not even the expiry job, sees a member half
/// imported, and an interrupted run leaves each member done or untouched. A dry run rolls back.
/// </summary>
internal sealed class ImportRunner(
    ITransactionManager transactions,
    IScratchSpace scratch,
    IMemberQueries members,
    IAccountRepository accounts,
    AccountLoader loader,
    AccountOperations operations,
    OperationImporter importer,
    UnmatchedRefunds unmatchedRefunds,
    ProfileImporter profiles,
    TimeProvider clock)
{
    private const int PartLength = 1000;

    // While one part is being written, the next is being computed.
    private const int PartsAtOnce = 2;

    public async Task<ImportBatch> NewBatchAsync(DateTimeOffset? asOf, CancellationToken cancellationToken) =>
        new(scratch, await members.FindSurvivorsAsync(null, null, cancellationToken), asOf);

    public Task RunAsync(ImportBatch batch, ImportRun run, CancellationToken cancellationToken)
    {
        var start = clock.Now();
        var countersLock = new Lock();
        var done = 0L;
        var parallel =
            new ParallelOptions { MaxDegreeOfParallelism = PartsAtOnce, CancellationToken = cancellationToken };
        run.OnProgress?.Invoke(0, batch.Count);
        return Parallel.ForEachAsync(batch.Parts(PartLength), parallel, async (part, stopping) =>
        {
            using var rows = part;
            var counters = await RunPartAsync(batch.Dated(rows), run, start, stopping);
            lock (countersLock)
            {
                run.Counters.Add(counters);
                done += rows.Count;
                run.OnProgress?.Invoke(done, batch.Count);
            }
        });
    }

    private async Task<ImportCounters> RunPartAsync(
        IEnumerable<ImportRow> rows, ImportRun run, DateTimeOffset start, CancellationToken cancellationToken)
    {
        try
        {
            return await transactions.InTransactionAsync(async transaction =>
            {
                var counters = await ApplyAsync(transaction, rows, run, start, cancellationToken);
                return run.IsDry ? throw new DryRunException(counters) : counters;
            }, cancellationToken);
        }
        catch (DryRunException dry)
        {
            return dry.Counters;
        }
    }

    private async Task<ImportCounters> ApplyAsync(
        ITransactionContext transaction, IEnumerable<ImportRow> rows, ImportRun run, DateTimeOffset start,
        CancellationToken cancellationToken)
    {
        var counters = new ImportCounters();
        MemberId? member = null;
        MemberImporter? memberImporter = null;
        List<long> previewLines = [];
        Dictionary<(MemberId, bool IsListed), ImportRow> refusals = [];

        // A part has several chunks only if one of its members has a very long history.
        foreach (var chunk in rows.Chunk(2 * PartLength))
        {
            var current = member is { } id ? await accounts.LockAsync(transaction, id, cancellationToken) : null;
            if (current is not { AwaitsCorrections: true })
            {
                await accounts.UnloadAsync(transaction, cancellationToken);
            }

            await LockAsync(transaction, chunk, cancellationToken);
            foreach (var (index, row) in chunk.Index())
            {
                if (row.Owner != member)
                {
                    await FinishMemberAsync();
                    member = row.Owner;
                    var hadAccount = await accounts.LockAsync(transaction, row.Owner, cancellationToken) is not null;
                    memberImporter = new MemberImporter(transaction, importer, unmatchedRefunds, counters, hadAccount);
                }

                if (row.File == 0 && run.PreviewLines.Contains(row.Line))
                {
                    previewLines.Add(row.Line);
                }

                if (row.RefusesMail && !run.IsDry)
                {
                    refusals.TryAdd((row.Owner, row.Balance is not null), row);
                }

                var choice = run.Conflicts.GetValueOrDefault(row.Place);
                if (choice == ConflictChoice.Skip)
                {
                    counters.Count(row, RowOutcome.Skipped);
                }
                else if (await profiles.RefuseOtherKindAsync(transaction, row, cancellationToken) is { } refusal)
                {
                    counters.Count(row, refusal);
                }
                else
                {
                    var context = new RowContext(
                        row, run, start, memberImporter!.HadAccount, chunk.AsMemory(index + 1),
                        choice == ConflictChoice.Apply);
                    await memberImporter.ApplyAsync(context, cancellationToken);
                }
            }
        }

        await FinishMemberAsync();
        await profiles.SaveRefusalsAsync(transaction, refusals.Values, run.Actor, cancellationToken);
        return counters;

        async Task FinishMemberAsync()
        {
            if (member is not { } id)
            {
                return;
            }

            await memberImporter!.FinishAsync(cancellationToken);
            if (await accounts.LockAsync(transaction, id, cancellationToken) is { } account)
            {
                await CatchUpAsync(transaction, account, cancellationToken);
                counters.CountMember(account.Balance.Total(), previewLines);
            }

            previewLines.Clear();
        }
    }

    private async Task LockAsync(ITransactionContext transaction, ImportRow[] rows, CancellationToken cancellationToken)
    {
        await accounts.LockAllAsync(transaction, [.. rows.SelectMany(IntentsOf)], cancellationToken);

        // Only an existing member can have an unmatched refund, so a first import does not pay for looking.
        List<AccountIntent> refunds = [];
        foreach (var row in rows)
        {
            if (UnmatchedRefunds.KeyOf(row) is { } key
                && await accounts.LockAsync(transaction, row.Owner, cancellationToken) is not null)
            {
                refunds.Add(new AccountIntent(row.Owner, key));
            }
        }

        if (refunds.Count > 0)
        {
            await accounts.LockAllAsync(transaction, refunds, cancellationToken);
        }
    }

    /// <summary>Everything that a row will look up. It is prefetched, to save a round trip for each row.</summary>
    private static IEnumerable<AccountIntent> IntentsOf(ImportRow row)
    {
        yield return new AccountIntent(row.Member!.Value, row.Key, row.Spends) { IsOrder = row.Sale is not null };
        if (row.Survivor is not null || row.ParentKey is not null)
        {
            yield return new AccountIntent(row.Owner, row.ParentKey);
        }

        if (row.CancellationKey is { } cancelled)
        {
            yield return new AccountIntent(row.Owner, cancelled);
        }

        if (row.Balance is not null || row.Key.Type == EntryType.Refund)
        {
            yield return new AccountIntent(row.Owner, row.Key with { Type = EntryType.Earn });
        }

        if (row.Key.Type == EntryType.Refund)
        {
            yield return new(row.Owner, row.Key with { Reference = GeneratedReferences.OfFurtherRefund(row) });
        }
    }

    /// <summary>Brings a member from their last row up to the present.</summary>
    private async Task CatchUpAsync(
        ITransactionContext transaction, Account account, CancellationToken cancellationToken)
    {
        var now = clock.Now();
        if (account.IsDue(now) || account.UnsavedEntries.Any())
        {
            await loader.CatchUpAsync(transaction, account, now, cancellationToken);
            await operations.ReviewTierAsync(transaction, account, now, cancellationToken);
            await operations.SaveAsync(transaction, account, Actor.System, cancellationToken);
        }
    }

    /// <summary>Rolls the transaction back, and carries the counters out of it.</summary>
    private sealed class DryRunException(ImportCounters counters) : Exception
    {
        public ImportCounters Counters => counters;
    }
}

internal sealed record ImportRun(
    Actor Actor, bool IsDry, ImportCounters Counters, Action<long, long>? OnProgress = null)
{
    public string Prefix { get; init; } = "";

    /// <summary>The connectors' prefixes and the empty one, except the import's own.</summary>
    public List<string> OtherPrefixes { get; init; } = [];

    public HashSet<long> PreviewLines { get; init; } = [];

    /// <summary>What to do with each row that disagrees with an earlier import.</summary>
    public Dictionary<(int File, long Line), ConflictChoice?> Conflicts { get; init; } = [];
}
