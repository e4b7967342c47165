using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Accounts.Reconciliation;
using LoyaltyPoints.Domain.Verification;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>Collects one account's stored data, and reports its first inconsistency.</summary>
internal sealed class AccountCheck(Guid id, LotTotals lotTotals)
{
    private readonly RecalculatedAccount recalculated = new(lotTotals);
    private readonly List<Lot> liveLots = [];
    private LedgerEntry? badEntry;
    private bool breaksCheckpoint;
    private LedgerHistory? history;

    public StoredAccount? Stored { get; set; }

    public AccountCheckpoint? Expected { get; set; }

    public long AuditedThrough { get; set; }

    public long Entries { get; private set; }

    public AccountCheckpoint Checkpoint => new(id, recalculated.Sequence, Convert.ToHexStringLower(recalculated.Seal));

    public void Add(AuditedEntry audited)
    {
        Entries++;
        recalculated.Add(audited.Entry, audited.Audit);

        // After a merge, running totals include other accounts' entries, which are not available here.
        if (recalculated.Fault is null && Stored?.State is { RunningTotals: [_, ..], Absorbed: [] })
        {
            (history ??= new()).Add(audited.Entry);
        }

        if (recalculated.Fault is not null && audited.Entry.Sequence == recalculated.Sequence + 1)
        {
            badEntry ??= audited.Entry;
        }

        breaksCheckpoint |= recalculated.Sequence == Expected?.Sequence && Checkpoint != Expected;
    }

    public void Add(Lot lot)
    {
        lotTotals.Subtract(lot);
        if (lot.State != LotState.Empty)
        {
            liveLots.Add(lot);
        }
    }

    public BookFault? Fault(DateTimeOffset now)
    {
        var member = Stored?.State.Member;
        var next = recalculated.Sequence + 1;
        var knownThrough = Math.Max(Math.Max(Stored?.State.Sequence ?? 0, AuditedThrough), Expected?.Sequence ?? 0);
        if (breaksCheckpoint)
        {
            var rewritten = $"The history up to entry {Expected!.Sequence} is not the one in the checkpoint.";
            return new BookFault(id, member, rewritten, Expected.Sequence);
        }

        if ((recalculated.Fault ?? (knownThrough >= next ? "is missing" : null)) is { } fault)
        {
            return new BookFault(id, member, $"Entry {next} {fault}.", next, badEntry?.Id, badEntry?.Reference);
        }

        var problem = Stored?.State switch
        {
            null => "The account is missing.",
            var state when state.Sequence != recalculated.Sequence || (Entries == 0 && state.Membership is null) =>
                $"The account counts {state.Sequence} entries, and the ledger has {Entries}.",
            var state when history is not null && !state.RunningTotals.All(total => total.AgreesWith(history)) =>
                "The running totals for caps and promotions are not what the entries add up to.",
            _ => Stored!.FaultAgainst(recalculated, liveLots, now),
        };
        if (problem is not null)
        {
            return new BookFault(id, member, problem);
        }

        lotTotals.Merges.Add(Stored!, recalculated);
        return null;
    }
}
