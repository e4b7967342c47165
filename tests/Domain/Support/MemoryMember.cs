namespace LoyaltyPoints.Domain.Tests.Support;

/// <summary>One member of a shop. Each operation loads the account anew from its stored state.</summary>
internal sealed class MemoryMember(MemoryShop shop, string id)
{
    public bool Exists => Store.Find(id, shop.Now) is not null;

    public Funds Balance => Load().Balance.ToFunds();

    public TierStanding Tier => Load().TierAt(shop.Now, shop.Rulebook.InForceAt(shop.Now));

    public List<(long Points, DateTimeOffset At)> Expiring
    {
        get
        {
            var account = Load();
            return account.Expiring(Store.ExpiringOf(account.Id)).ToPairs();
        }
    }

    public List<LedgerEntry> Entries => shop.EntriesOf(Load());

    private MemoryStore Store => shop.Store;

    public Account Load() => Store.Find(id, shop.Now) ?? Account.Open(MemberId.Restore(id));

    /// <summary>Null if the member had no entry by then.</summary>
    public AccountHistory? HistoryAt(DateTimeOffset at)
    {
        var history = new AccountHistory(at);
        (Store.Find(id, at, mergedBy: at) is { } account ? shop.EntriesOf(account) : []).ForEach(history.Add);
        return history.IsEmpty ? null : history;
    }

    public Result<LedgerEntry> Earn(Purchase purchase) =>
        Change(account => account.Earn(purchase, shop.Rulebook, shop.NextOrigin(), shop.Now));

    public LedgerEntry Earn(long points, string? expiresAt = null, string? at = null) =>
        Earn(new Purchase { Points = new(points), ExpiresAt = AtOrNull(expiresAt), OccurredAt = AtOrNull(at) }).Value;

    public LedgerEntry Buy(decimal amount, string? at = null) =>
        Earn(new Purchase { Amount = new(amount), OccurredAt = AtOrNull(at) }).Value;

    public Result<LedgerEntry> Redeem(long points) =>
        Spend(points, account => account.Redeem(new(points), null, shop.NextOrigin(), shop.Now));

    public Result<LedgerEntry> Adjust(long points) =>
        Spend(-points, account => account.Adjust(new(points), shop.Rulebook, shop.NextOrigin(), shop.Now));

    public Result<LedgerEntry> Hold(long points, DateTimeOffset? until = null) =>
        Spend(points, account => account.PlaceHold(new(points), until, shop.NextOrigin(), shop.Now));

    public Result<LedgerEntry> Capture(LedgerEntry hold, long? points = null) =>
        Close(hold, account => account.Capture(hold.Id, PointsOrNull(points), shop.NextOrigin(), shop.Now));

    public Result<LedgerEntry> Release(LedgerEntry hold) =>
        Close(hold, account => account.Release(hold.Id, shop.NextOrigin(), shop.Now));

    public Result<LedgerEntry> Refund(LedgerEntry? purchase, decimal? amount = null, DateTimeOffset? at = null)
    {
        var clawback = purchase is null
            ? Clawback.Of(new Money(amount!.Value), shop.Rulebook, at ?? shop.Now)
            : Clawback.Of(purchase, FollowUps(purchase), amount is { } part ? new Money(part) : null);
        return clawback.Refusal ?? Change(account =>
        {
            Store.LoadLots(account, clawback.Value.LotId is { } lot ? [lot] : []);
            Store.LoadToSpend(account, Points.Min(clawback.Value.Owed, account.Balance.Available));
            return account.Refund(clawback.Value, at ?? shop.Now, shop.Rulebook, shop.NextOrigin(), shop.Now);
        });
    }

    public Result<LedgerEntry> Reverse(LedgerEntry spend, long? points = null) => Change(account =>
    {
        var redemption = new Redemption(spend, FollowUps(spend));
        Store.LoadLots(account, redemption.LotsToRefill(PointsOrNull(points)));
        return account.Reverse(redemption, PointsOrNull(points), shop.NextOrigin(), shop.Now);
    });

    public Result<LedgerEntry> Transfer(MemoryMember to, long points) => Spend(points, sender =>
        to.Change(receiver => sender.TransferTo(receiver, new(points), shop.NextOrigin(), shop.Now)));

    public Result<LedgerEntry> Merge(MemoryMember from) => Change(survivor => from.Change(other =>
    {
        Store.LoadWhole(other);
        Store.LoadToSpend(survivor, Points.Min(-other.Balance.Available, survivor.Balance.Available));
        return survivor.Absorb(other, shop.NextOrigin(), shop.Now);
    }));

    public LedgerEntry Erase() => Change(account =>
    {
        Store.LoadWhole(account);
        foreach (var former in account.Lineage)
        {
            Store.Accounts[former] = Store.Accounts[former] with { Member = null };
        }

        return account.Erase(shop.Now);
    }).Value;

    private static DateTimeOffset? AtOrNull(string? text) => text is null ? null : At(text);

    private static Points? PointsOrNull(long? points) => points is { } given ? new Points(given) : null;

    private IEnumerable<LedgerEntry> FollowUps(LedgerEntry parent) =>
        Store.Ledger.Where(entry => entry.ParentId == parent.Id);

    private Result<LedgerEntry> Spend(long points, Func<Account, Result<LedgerEntry>> spend) => Change(account =>
    {
        Store.LoadToSpend(account, new Points(points));
        return spend(account);
    });

    private Result<LedgerEntry> Close(LedgerEntry hold, Func<Account, Result<LedgerEntry>> close) => Change(account =>
    {
        Store.LoadHolds(account, open => open.Id == hold.Id);
        return close(account);
    });

    private Result<LedgerEntry> Change(Func<Account, Result<LedgerEntry>> operation)
    {
        var account = Load();
        var before = (account.Balance, account.UnsavedEntries.Count());
        var result = operation(account);
        if (result.IsRefused)
        {
            // Later operations of a transaction go on with the same account, so a refusal must leave no trace in it.
            Assert.Equal(before, (account.Balance, account.UnsavedEntries.Count()));
        }
        else
        {
            Store.Save(account);
        }

        return result;
    }
}
