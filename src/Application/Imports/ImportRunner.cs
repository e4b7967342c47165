using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Imports;

/// <summary>
/// Applies a history, a few whole members to a transaction. So nobody, the sweep included, sees a member halfway
/// through their past; an interrupted run leaves each member done or untouched; and a dry run is a run rolled back.
/// </summary>
internal sealed class ImportRunner(
    ITransactionManager transactions,
    IScratchSpace scratch,
    IMemberQueries members,
    IAccountRepository accounts,
    IProgramRepository programs,
    AccountLoader loader,
    AccountOperations operations,
    OperationImporter importer,
    UnmatchedRefunds unmatchedRefunds,
    ProfileImporter people,
    TimeProvider clock)
{
    private const int PartLength = 1000;

    // While one part is being written, the next is being worked out.
    private const int PartsAtOnce = 2;

    public async Task<ImportBatch> NewBatchAsync(DateTimeOffset? asOf, CancellationToken cancellationToken) =>
        new(scratch, await members.FindSurvivorsAsync(null, null, cancellationToken), asOf);

    public Task RunAsync(ImportBatch batch, ImportRun run, CancellationToken cancellationToken)
    {
        var (start, gate, done) = (clock.Now(), new Lock(), 0L);
        var few = new ParallelOptions { MaxDegreeOfParallelism = PartsAtOnce, CancellationToken = cancellationToken };
        run.OnProgress?.Invoke(0, batch.Count);
        return Parallel.ForEachAsync(batch.Parts(PartLength), few, async (part, stopping) =>
        {
            using var rows = part;
            var counters = await RunPartAsync(batch.Dated(rows), run, start, stopping);
            lock (gate)
            {
                run.Counters.Add(counters);
                run.OnProgress?.Invoke(done += rows.Count, batch.Count);
            }
        });
    }

    private async Task<ImportCounters> RunPartAsync(
        IEnumerable<ImportRow> rows,
        ImportRun run,
        DateTimeOffset start,
        CancellationToken cancellationToken)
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
        ITransactionContext transaction,
        IEnumerable<ImportRow> rows,
        ImportRun run,
        DateTimeOffset start,
        CancellationToken cancellationToken)
    {
        var counters = new ImportCounters();
        MemberId? member = null;
        MemberImporter? turn = null;
        List<long> previewLines = [];

        // Only a part with a very long history in it has more than one stretch.
        foreach (var stretch in rows.Chunk(2 * PartLength))
        {
            var current = member is { } id ? await accounts.LockAsync(transaction, id, cancellationToken) : null;
            if (current is not { AwaitsCorrections: true })
            {
                await accounts.UnloadAsync(transaction, cancellationToken);
            }

            await LockAsync(transaction, stretch, cancellationToken);
            for (var index = 0; index < stretch.Length; index++)
            {
                var row = stretch[index];
                if (row.Owner != member)
                {
                    await CloseMemberAsync();
                    member = row.Owner;
                    var hadAccount = await accounts.LockAsync(transaction, row.Owner, cancellationToken) is not null;
                    turn = new MemberImporter(transaction, importer, unmatchedRefunds, counters, hadAccount);
                }

                if (row.File == 0 && run.PreviewLines.Contains(row.Line))
                {
                    previewLines.Add(row.Line);
                }

                var choice = run.Conflicts.GetValueOrDefault((row.File, row.Line));
                if (choice == ConflictChoice.Skip)
                {
                    counters.Count(row, RowOutcome.Skipped);
                    continue;
                }

                if (await people.RefuseOtherKindAsync(transaction, row, cancellationToken) is { } refusal)
                {
                    counters.Count(row, refusal);
                    continue;
                }

                var rowContext = new RowContext(row, run.Actor, start, turn!.HadAccount, stretch.AsMemory(index + 1))
                {
                    Prefixes = run.Prefixes,
                    IsNewest = choice == ConflictChoice.Apply,
                };
                await turn.ApplyAsync(rowContext, cancellationToken);
            }
        }

        await CloseMemberAsync();
        return counters;

        async Task CloseMemberAsync()
        {
            await (turn?.FinishAsync(cancellationToken) ?? Task.CompletedTask);
            if (member is { } id && await accounts.LockAsync(transaction, id, cancellationToken) is { } account)
            {
                await SettleAsync(transaction, account, cancellationToken);
                counters.CountMember(account.Balance.Total());
                previewLines.ForEach(line => counters.PreviewPoints[line] = account.Balance.Total());
            }

            previewLines.Clear();
        }
    }

    private async Task LockAsync(ITransactionContext transaction, ImportRow[] rows, CancellationToken cancellationToken)
    {
        await accounts.LockAllAsync(transaction, [.. rows.SelectMany(IntentsOf)], cancellationToken);

        // Only a member who is known can have a loose refund, so a first import does not pay for looking.
        List<AccountIntent> refunds = [];
        foreach (var row in rows)
        {
            if (UnmatchedRefunds.KeyOf(row) is { } key
                && await accounts.LockAsync(transaction, row.Owner, cancellationToken) is not null)
            {
                refunds.Add(new AccountIntent(row.Owner, key));
            }
        }

        await (refunds.Count > 0 ? accounts.LockAllAsync(transaction, refunds, cancellationToken) : Task.CompletedTask);
    }

    /// <summary>All that a row will look up, so that it needs no round trip of its own.</summary>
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

        if (row.Balance is not null)
        {
            yield return new AccountIntent(row.Owner, row.Key with { Type = EntryType.Earn });
        }
        else if (row.Key.Type == EntryType.Refund)
        {
            yield return new AccountIntent(row.Owner, row.Key with { Type = EntryType.Earn });
            yield return new AccountIntent(
                row.Owner, row.Key with { Reference = GeneratedReferences.OfFurtherRefund(row) });
        }
    }

    /// <summary>Brings a member from their last row up to the present.</summary>
    private async Task SettleAsync(
        ITransactionContext transaction, Account account, CancellationToken cancellationToken)
    {
        var now = clock.Now();
        if (account.IsDue(now) || account.UnsavedEntries.Any())
        {
            await loader.CatchUpAsync(transaction, account, now, cancellationToken);
            account.ReviewTier(await programs.GetAsync(transaction, cancellationToken), now);
            await operations.SaveAccountLedgerAndAuditAsync(transaction, account, Actor.System, cancellationToken);
        }
    }

    /// <summary>Carries the outcome out of the transaction, since throwing is the only way to roll one back.</summary>
    private sealed class DryRunException(ImportCounters counters) : Exception
    {
        public ImportCounters Counters => counters;
    }
}

internal sealed record ImportRun(
    Actor Actor, bool IsDry, ImportCounters Counters, Action<long, long>? OnProgress = null)
{
    public OrderPrefixes Prefixes { get; init; } = OrderPrefixes.None;

    public HashSet<long> PreviewLines { get; init; } = [];

    /// <summary>What to do with each row that disagrees with an earlier import.</summary>
    public Dictionary<(int File, long Line), ConflictChoice?> Conflicts { get; init; } = [];
}
