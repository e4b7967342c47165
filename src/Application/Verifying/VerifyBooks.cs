using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Programs;
using LoyaltyPoints.Domain.Verification;

namespace LoyaltyPoints.Application.Verifying;

/// <summary>Works every account out again from the ledger, in one snapshot. It writes nothing.</summary>
/// <param name="Checkpoint">Seals from an earlier run, in the order it gave them.</param>
/// <param name="OnSeal">Is given each sound account's seal, for a later run.</param>
public sealed record VerifyBooks(IEnumerable<AccountSeal>? Checkpoint = null, Action<AccountSeal>? OnSeal = null)
    : IRequest<Result<Verification>>;

/// <summary>A hash over an account's entries up to one of them.</summary>
public sealed record AccountSeal(Guid Account, long Sequence, string Hash);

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

internal sealed class VerifyBooksHandler(
    ISnapshotManager snapshots,
    IBookQueries books,
    IOrderQueries orders,
    IProgramRepository programs,
    TimeProvider clock)
    : IRequestHandler<VerifyBooks, Result<Verification>>
{
    private const int MaxFaults = 10_000;

    public Task<Result<Verification>> Handle(VerifyBooks query, CancellationToken cancellation) =>
        snapshots.InSnapshotAsync<Result<Verification>>(async snapshot =>
        {
            var checkpoint = (query.Checkpoint ?? []).ToAsyncEnumerable();
            await using ByAccount<StoredAccount> accounts = new(
                books.Accounts(snapshot), row => row.State.Id, cancellation);
            await using ByAccount<AuditedEntry> entries = new(
                books.Entries(snapshot), row => row.Entry.AccountId, cancellation);
            await using ByAccount<Lot> lots = new(books.Lots(snapshot), lot => lot.AccountId, cancellation);
            await using ByAccount<(Guid Account, long)> heads = new(
                books.AuditHeads(snapshot), head => head.Account, cancellation);
            await using ByAccount<AccountSeal> seals = new(checkpoint, seal => seal.Account, cancellation);

            var lotTotals = new LotTotals();
            List<BookFault> faults = [];
            var (accountCount, entryCount, faultCount) = (0L, 0L, 0L);
            while (await NextAsync() is { } id)
            {
                var check = new AccountCheck(id, lotTotals);
                await accounts.TakeAsync(id, stored => check.Stored = stored);
                await seals.TakeAsync(id, seal => check.Sealed = seal);
                await heads.TakeAsync(id, head => check.AuditedThrough = head.Item2);
                await entries.TakeAsync(id, check.Add);
                await lots.TakeAsync(id, check.Add);
                (accountCount, entryCount) = (accountCount + 1, entryCount + check.Entries);
                if (check.Fault(clock.Now()) is { } fault)
                {
                    Report(fault);
                }
                else
                {
                    query.OnSeal?.Invoke(check.Seal);
                }
            }

            // One bad entry upsets these totals too, and would be reported again and again.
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

                var rulebook = await programs.GetAsync(snapshot, cancellation);
                await foreach (var (id, order, inLedger) in orders.Audited(snapshot).WithCancellation(cancellation))
                {
                    if (OrderCheck.FaultOf(order, inLedger, rulebook) is { } problem)
                    {
                        Report(new(order?.Holder, order?.Member, $"The order '{id}' {problem}.", Reference: id));
                    }
                }

                if (!await books.RollupAgreesAsync(snapshot, cancellation))
                {
                    Report(new(
                        null, null, "The running totals of reports or rewards are not the sums of the entries."));
                }
            }

            return new Verification(accountCount, entryCount, faultCount, faults);

            void Report(BookFault fault) => faults.AddRange(++faultCount <= MaxFaults ? [fault] : []);

            async ValueTask<Guid?> NextAsync() => new[]
            {
                await accounts.NextAccountAsync(), await entries.NextAccountAsync(), await lots.NextAccountAsync(),
                await heads.NextAccountAsync(), await seals.NextAccountAsync(),
            }.Min();
        }, cancellation);
}
