using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Verification;

namespace LoyaltyPoints.Domain.Tests.Laws;

/// <summary>What must hold between an account's stored entries, lots, holds and totals.</summary>
internal sealed class StoreChecks(MemoryStore store)
{
    private readonly Dictionary<Guid, LedgerEntry> latest = [];
    private readonly Dictionary<Guid, RecalculatedAccount> recounts = [];
    private readonly LotTotals lotTotals = new();
    private int entriesChecked;

    public void AssertSound(DateTimeOffset now)
    {
        store.Ledger[entriesChecked..].ForEach(AssertFollowsOn);
        entriesChecked = store.Ledger.Count;
        foreach (var account in store.Accounts.Values)
        {
            var entries = store.Ledger.Where(entry => entry.AccountId == account.Id);
            Assert.Equal(account.Balance.Total(), Points.Sum(entries, entry => entry.Points));
            Assert.True(account.Hash.AsSpan().SequenceEqual(latest[account.Id].Hash));
            List<Lot> lots = [.. store.Lots.Values.Where(lot => lot.AccountId == account.Id)];
            AssertLotsAgree(account, lots);
            Assert.Null(Stored(account).FaultAgainst(recounts[account.Id], lots.FindAll(IsLive), now));
        }

        static bool IsLive(Lot lot) => lot.State != LotState.Empty;
    }

    /// <summary>What verification can judge only once it has read every account. It can be asked once.</summary>
    public void AssertSoundAcrossAccounts()
    {
        store.Lots.Values.ToList().ForEach(lotTotals.Subtract);
        store.Accounts.Values.ToList().ForEach(account => lotTotals.Merges.Add(Stored(account), recounts[account.Id]));
        Assert.Empty(lotTotals.Disagreeing);
        Assert.Empty(lotTotals.Merges.Faults);
    }

    private static Points Left(IEnumerable<Lot> lots) => Points.Sum(lots, lot => lot.Remaining);

    private static Points Sum(IEnumerable<LotShare>? shares) => Points.Sum(shares ?? [], share => share.Points);

    private void AssertFollowsOn(LedgerEntry entry)
    {
        var previous = latest.GetValueOrDefault(entry.AccountId);
        var why = entry.Explain();
        Assert.Equal((previous?.Sequence ?? 0) + 1, entry.Sequence);
        Assert.Equal(EntryHash.Of(entry, previous?.Hash), entry.Hash);
        Assert.Equal((previous?.Balance.Total() ?? default) + entry.Points, entry.Balance.Total());
        Assert.Equal(entry.Points, Sum(why.Lots) + Sum(why.Repaid) + (why.Held ?? default) - (why.Debt ?? default));
        latest[entry.AccountId] = entry;

        recounts.TryAdd(entry.AccountId, new RecalculatedAccount(lotTotals));
        recounts[entry.AccountId].Add(
            entry, AuditRecord.Of([new Posting(entry, default, EntryNote.None)], Actor.System)[0]);
        Assert.Null(recounts[entry.AccountId].Fault);
    }

    private StoredAccount Stored(AccountState account) => new(
        account,
        [.. store.Holds.Values.Where(hold => hold.AccountId == account.Id)],
        [.. store.ExpiringOf(account.Id)]);

    private void AssertLotsAgree(AccountState account, List<Lot> lots)
    {
        var held = -Sum(store.Holds.Values.Where(hold => hold.AccountId == account.Id).SelectMany(hold => hold.Shares));
        var spendable = Left(lots.Where(lot => lot.State == LotState.Available));
        Assert.Equal(
            account.Balance with { Available = Points.Max(account.Balance.Available, Points.Zero) },
            new Balance(spendable, Left(lots.Where(lot => lot.State == LotState.Pending)), held));
        Assert.DoesNotContain(lots, lot => lot.Remaining.Value < 0 || lot.Remaining + lot.Expired > lot.Issued);
        Assert.DoesNotContain(
            account.Clocks, clock => clock.Points != Left(lots.Where(lot => lot.Inactivity == clock.Rule)));

        var byExpiry = lots.Where(lot => lot.Remaining.IsPositive)
            .GroupBy(
                lot => account.Clocks.FirstOrDefault(clock => clock.Rule == lot.Inactivity)?.ExpiresAt ?? lot.ExpiresAt)
            .Where(together => together.Key is not null)
            .Select(together => new ExpiringPoints(Left(together), together.Key!.Value));
        Assert.True(byExpiry.ToHashSet().SetEquals(store.ExpiringOf(account.Id)), "The totals by expiry are wrong.");
    }
}
