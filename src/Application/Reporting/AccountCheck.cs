using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Accounts.Reconciliation;
using LoyaltyPoints.Domain.Verification;

namespace LoyaltyPoints.Application.Reporting;

/// <summary>Gathers all that is known of one account, and tells the first thing in it that disagrees.</summary>
internal sealed class AccountCheck(Guid id, LotTotals lotTotals)
{
    private readonly RecalculatedAccount recount = new(lotTotals);
    private readonly List<Lot> liveLots = [];
    private LedgerEntry? badEntry;
    private bool breaksSeal;
    private LedgerHistory? history;

    public StoredAccount? Stored { get; set; }

    public AccountCheckpoint? Sealed { get; set; }

    public long AuditedThrough { get; set; }

    public long Entries { get; private set; }

    public AccountCheckpoint Seal => new(id, recount.Sequence, Convert.ToHexStringLower(recount.Seal));

    public void Add(AuditedEntry audited)
    {
        Entries++;
        recount.Add(audited.Entry, audited.Audit);

        // After a merge, tallies also count entries of other accounts, which are not at hand here.
        if (recount.Fault is null && Stored?.State is { RunningTotals: [_, ..], Absorbed: [] })
        {
            (history ??= new()).Add(audited.Entry);
        }

        badEntry ??= recount.Fault is not null && audited.Entry.Sequence == recount.Sequence + 1 ? audited.Entry : null;
        breaksSeal |= recount.Sequence == Sealed?.Sequence && Seal != Sealed;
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
        var (member, next) = (Stored?.State.Member, recount.Sequence + 1);
        var knownThrough = Math.Max(Math.Max(Stored?.State.Sequence ?? 0, AuditedThrough), Sealed?.Sequence ?? 0);
        if (breaksSeal)
        {
            var rewritten = $"The history up to entry {Sealed!.Sequence} is not the one in the checkpoint.";
            return new BookFault(id, member, rewritten, Sealed.Sequence);
        }

        if ((recount.Fault ?? (knownThrough >= next ? "is missing" : null)) is { } fault)
        {
            return new BookFault(id, member, $"Entry {next} {fault}.", next, badEntry?.Id, badEntry?.Reference);
        }

        var problem = Stored is null ? "The account is missing."
            : Stored.State.Sequence != recount.Sequence || (Entries == 0 && Stored.State.Membership is null)
                ? $"The account counts {Stored.State.Sequence} entries, and the ledger has {Entries}."
            : history is not null && !Stored.State.RunningTotals.All(runningTotal => runningTotal.AgreesWith(history))
                ? "The running totals for caps and promotions are not what the entries add up to."
            : Stored.FaultAgainst(recount, liveLots, now);
        if (problem is not null)
        {
            return new BookFault(id, member, problem);
        }

        lotTotals.Merges.Add(Stored!, recount);
        return null;
    }
}
