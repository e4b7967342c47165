using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Files;
using LoyaltyPoints.Application.Importing.Reading;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Importing;

/// <summary>
/// Applies a history, a few whole members to a transaction. So nobody, the sweep included, sees a member halfway
/// through their past; an interrupted run leaves each member done or untouched; and a dry run is a run rolled back.
/// </summary>
internal sealed class HistoryRunner(
    ITransactionManager transactions,
    IScratchSpace scratch,
    IMemberQueries members,
    IAccountRepository accounts,
    IProgramRepository programs,
    AccountLoader loader,
    Teller teller,
    PastOperations operations,
    LooseRefunds looseRefunds,
    PastPeople people,
    TimeProvider clock)
{
    private const int PartLength = 1000;

    // While one part is being written, the next is being worked out.
    private const int PartsAtOnce = 2;

    public async Task<History> NewHistoryAsync(DateTimeOffset? asOf, CancellationToken cancellation) =>
        new(scratch, await members.FindSurvivorsAsync(null, null, cancellation), asOf);

    public Task RunAsync(History history, HistoryRun run, CancellationToken cancellation)
    {
        var (start, gate, done) = (clock.Now(), new Lock(), 0L);
        var few = new ParallelOptions { MaxDegreeOfParallelism = PartsAtOnce, CancellationToken = cancellation };
        run.OnProgress?.Invoke(0, history.Count);
        return Parallel.ForEachAsync(history.Parts(PartLength), few, async (part, stopping) =>
        {
            using var rows = part;
            var tally = await RunPartAsync(history.Dated(rows), run, start, stopping);
            lock (gate)
            {
                run.Tally.Add(tally);
                run.OnProgress?.Invoke(done += rows.Count, history.Count);
            }
        });
    }

    private async Task<ImportTally> RunPartAsync(
        IEnumerable<ImportRow> rows,
        HistoryRun run,
        DateTimeOffset start,
        CancellationToken cancellation)
    {
        try
        {
            return await transactions.InTransactionAsync(async transaction =>
            {
                var tally = await ApplyAsync(transaction, rows, run, start, cancellation);
                return run.IsDry ? throw new DryRunException(tally) : tally;
            }, cancellation);
        }
        catch (DryRunException dry)
        {
            return dry.Tally;
        }
    }

    private async Task<ImportTally> ApplyAsync(
        ITransactionContext transaction,
        IEnumerable<ImportRow> rows,
        HistoryRun run,
        DateTimeOffset start,
        CancellationToken cancellation)
    {
        var tally = new ImportTally();
        MemberId? member = null;
        MemberRun? turn = null;
        List<long> previewLines = [];

        // Only a part with a very long history in it has more than one stretch.
        foreach (var stretch in rows.Chunk(2 * PartLength))
        {
            var current = member is { } id ? await accounts.LockAsync(transaction, id, cancellation) : null;
            if (current is not { AwaitsCorrections: true })
            {
                await accounts.UnloadAsync(transaction, cancellation);
            }

            await LockAsync(transaction, stretch, cancellation);
            for (var index = 0; index < stretch.Length; index++)
            {
                var row = stretch[index];
                if (row.Owner != member)
                {
                    await CloseMemberAsync();
                    member = row.Owner;
                    var hadAccount = await accounts.LockAsync(transaction, row.Owner, cancellation) is not null;
                    turn = new MemberRun(transaction, operations, looseRefunds, tally, hadAccount);
                }

                if (row.File == 0 && run.PreviewLines.Contains(row.Line))
                {
                    previewLines.Add(row.Line);
                }

                var choice = run.Conflicts.GetValueOrDefault((row.File, row.Line));
                if (choice == ConflictChoice.Skip)
                {
                    tally.Count(row, RowOutcome.Skipped);
                    continue;
                }

                if (await people.RefuseOtherKindAsync(transaction, row, cancellation) is { } refusal)
                {
                    tally.Count(row, refusal);
                    continue;
                }

                var past = new PastRow(row, run.Actor, start, turn!.HadAccount, stretch.AsMemory(index + 1))
                {
                    Prefixes = run.Prefixes,
                    IsNewest = choice == ConflictChoice.Apply,
                };
                await turn.ApplyAsync(past, cancellation);
            }
        }

        await CloseMemberAsync();
        return tally;

        async Task CloseMemberAsync()
        {
            await (turn?.FinishAsync(cancellation) ?? Task.CompletedTask);
            if (member is { } id && await accounts.LockAsync(transaction, id, cancellation) is { } account)
            {
                await SettleAsync(transaction, account, cancellation);
                tally.CountMember(account.Balance.Total());
                previewLines.ForEach(line => tally.PreviewPoints[line] = account.Balance.Total());
            }

            previewLines.Clear();
        }
    }

    private async Task LockAsync(ITransactionContext transaction, ImportRow[] rows, CancellationToken cancellation)
    {
        await accounts.LockAllAsync(transaction, [.. rows.SelectMany(IntentsOf)], cancellation);

        // Only a member who is known can have a loose refund, so a first import does not pay for looking.
        List<AccountIntent> refunds = [];
        foreach (var row in rows)
        {
            if (LooseRefunds.KeyOf(row) is { } key
                && await accounts.LockAsync(transaction, row.Owner, cancellation) is not null)
            {
                refunds.Add(new AccountIntent(row.Owner, key));
            }
        }

        await (refunds.Count > 0 ? accounts.LockAllAsync(transaction, refunds, cancellation) : Task.CompletedTask);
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
            yield return new AccountIntent(row.Owner, row.Key with { Reference = MadeReferences.OfFurtherRefund(row) });
        }
    }

    /// <summary>Brings a member from their last row up to the present.</summary>
    private async Task SettleAsync(ITransactionContext transaction, Account account, CancellationToken cancellation)
    {
        var now = clock.Now();
        if (account.IsDue(now) || account.UnsavedEntries.Any())
        {
            await loader.CatchUpAsync(transaction, account, now, cancellation);
            account.ReviewTier(await programs.GetAsync(transaction, cancellation), now);
            await teller.SaveAsync(transaction, account, Actor.System, cancellation);
        }
    }

    /// <summary>Carries the outcome out of the transaction, since throwing is the only way to roll one back.</summary>
    private sealed class DryRunException(ImportTally tally) : Exception
    {
        public ImportTally Tally => tally;
    }
}

internal sealed record HistoryRun(Actor Actor, bool IsDry, ImportTally Tally, Action<long, long>? OnProgress = null)
{
    public OrderPrefixes Prefixes { get; init; } = OrderPrefixes.None;

    public HashSet<long> PreviewLines { get; init; } = [];

    /// <summary>What to do with each row that disagrees with an earlier import.</summary>
    public Dictionary<(int File, long Line), ConflictChoice?> Conflicts { get; init; } = [];
}
