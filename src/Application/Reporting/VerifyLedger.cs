using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Verification;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>Recomputes every account from the ledger, in one snapshot. It writes nothing.</summary>
/// <param name="Checkpoint">The checkpoints from an earlier run, in the order it gave them.</param>
/// <param name="OnCheckpoint">Receives each valid account's checkpoint, for a later run.</param>
public sealed record VerifyLedger(
    IEnumerable<AccountCheckpoint>? Checkpoint = null, Action<AccountCheckpoint>? OnCheckpoint = null)
    : IRequest<Result<Verification>>;

/// <summary>A hash of an account's entries up to a sequence number.</summary>
public sealed record AccountCheckpoint(Guid Account, long Sequence, string Hash);

/// <summary>What a verification found.</summary>
/// <param name="Faults">One for each bad account, up to 10,000.</param>
public sealed record Verification(long Accounts, long Entries, long FaultCount, IReadOnlyList<BookFault> Faults)
{
    public bool IsSound => FaultCount == 0;
}

/// <summary>The first thing that is wrong with an account.</summary>
/// <param name="Account">Null for a fault of the tenant as a whole.</param>
/// <param name="Sequence">The first bad or missing entry, if the fault is in an entry.</param>
public sealed record BookFault(
    Guid? Account,
    MemberId? Member,
    string Problem,
    long? Sequence = null,
    Guid? Entry = null,
    Reference? Reference = null);

internal sealed class VerifyLedgerHandler(
    ISnapshotManager snapshots,
    ILedgerScanQueries scans,
    IOrderQueries orders,
    IProgramRepository programs,
    AccountLoader loader,
    StampCheck stamps,
    TimeProvider clock)
    : IRequestHandler<VerifyLedger, Result<Verification>>
{
    private const int MaxFaults = 10_000;

    public Task<Result<Verification>> Handle(VerifyLedger query, CancellationToken cancellationToken) =>
        snapshots.InSnapshotAsync<Result<Verification>>(async snapshot =>
        {
            var checkpoint = (query.Checkpoint ?? []).ToAsyncEnumerable();
            await using AccountStream<StoredAccount> accounts = new(
                scans.Accounts(snapshot), row => row.State.Id, cancellationToken);
            await using AccountStream<AuditedEntry> entries = new(
                scans.Entries(snapshot), row => row.Entry.AccountId, cancellationToken);
            await using AccountStream<Lot> lots = new(scans.Lots(snapshot), lot => lot.AccountId, cancellationToken);
            await using AccountStream<(Guid Account, long Sequence)> heads = new(
                scans.AuditHeads(snapshot), head => head.Account, cancellationToken);
            await using AccountStream<AccountCheckpoint> checkpoints = new(
                checkpoint, saved => saved.Account, cancellationToken);

            var lotTotals = new LotTotals();
            List<BookFault> faults = [];
            long accountCount = 0, entryCount = 0, faultCount = 0;
            while (await NextAsync() is { } id)
            {
                var check = new AccountCheck(id, lotTotals);
                await accounts.TakeAsync(id, stored => check.Stored = stored);
                await checkpoints.TakeAsync(id, saved => check.Expected = saved);
                await heads.TakeAsync(id, head => check.AuditedThrough = head.Sequence);
                await entries.TakeAsync(id, check.Add);
                await lots.TakeAsync(id, check.Add);
                accountCount++;
                entryCount += check.Entries;
                if ((check.Fault(clock.Now()) ?? await FaultOfSpendAsync(check.Stored?.State)) is { } fault)
                {
                    Report(fault);
                }
                else
                {
                    query.OnCheckpoint?.Invoke(check.Checkpoint);
                }
            }

            // One bad entry would also fail these checks, and be reported many times.
            if (faultCount == 0)
            {
                foreach (var (lot, account) in lotTotals.Disagreeing.DistinctBy(found => found.Account))
                {
                    Report(new(account, null, $"The lot {lot} was not issued, or did not expire, as the entries say."));
                }

                foreach (var (account, problem) in lotTotals.Merges.Faults.DistinctBy(found => found.Account))
                {
                    Report(new(account, null, problem));
                }

                var rulebook = await programs.GetAsync(snapshot, cancellationToken);
                await foreach (var (id, order, inLedger) in orders.ListWithLedgerPoints(
                    snapshot).WithCancellation(cancellationToken))
                {
                    if (OrderCheck.FaultOf(order, inLedger, rulebook) is { } problem)
                    {
                        Report(new(order?.Holder, order?.Member, $"The order '{id}' {problem}.", Reference: id));
                    }
                }

                // A damaged order would fail its stamps too.
                if (faultCount == 0)
                {
                    await foreach (var fault in stamps.FaultsAsync(snapshot, rulebook.StampCards, cancellationToken))
                    {
                        Report(fault);
                    }
                }

                if (!await scans.RollupAgreesAsync(snapshot, cancellationToken))
                {
                    Report(new(
                        null, null, "The running totals of reports or rewards are not the sums of the entries."));
                }
            }

            return new Verification(accountCount, entryCount, faultCount, faults);

            void Report(BookFault fault)
            {
                faultCount++;
                if (faults.Count < MaxFaults)
                {
                    faults.Add(fault);
                }
            }

            async ValueTask<BookFault?> FaultOfSpendAsync(AccountState? state) =>
                state?.Spend is null
                || await loader.RunAsync(snapshot, new Account(state).SpendAgrees, cancellationToken)
                    ? null
                    : new(state.Id, state.Member, "The stored spend is not what the purchases add up to.");

            async ValueTask<Guid?> NextAsync() => new[]
            {
                await accounts.NextAccountAsync(), await entries.NextAccountAsync(), await lots.NextAccountAsync(),
                await heads.NextAccountAsync(), await checkpoints.NextAccountAsync(),
            }.Min();
        }, cancellationToken);
}
