using LoyaltyPoints.Domain.Accounts.Reconciliation;

namespace LoyaltyPoints.Domain.Tests.Support;

/// <summary>One member of a shop. Each operation loads the account anew from its stored state.</summary>
internal sealed class MemoryMember(MemoryShop shop, string id)
{
    public bool Exists => Store.Find(id, shop.Now) is not null;

    public ModelBalance Balance => Load().Balance.ToFunds();

    public long Total => Load().Balance.Total().Value;

    public TierStatus Tier
    {
        get
        {
            var account = Load();
            return Store.Run(() => account.TierAt(shop.Now, shop.Rulebook.InForceAt(shop.Now)));
        }
    }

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

    public Account Load() => Store.Find(id, shop.Now) ?? Store.CatchUp(Account.Open(MemberId.Restore(id)), shop.Now);

    /// <summary>Null if the member had no entry by then.</summary>
    public HistoricalAccount? HistoryAt(DateTimeOffset at)
    {
        return Store.Find(id, at, mergedBy: at) is not { } account ? null : Store.Run(() =>
        {
            var history = new HistoricalAccount(at);
            shop.EntriesOf(account).ForEach(history.Add);
            history.UseReplayedLots(account);
            return history.IsEmpty ? null : history;
        });
    }

    public Result<LedgerEntry> Earn(Purchase purchase) =>
        Change(account => account.Earn(purchase, shop.Rulebook, OriginAt(purchase.OccurredAt), shop.Now));

    public LedgerEntry Earn(long points, string? expiresAt = null, string? at = null) =>
        Earn(new Purchase { Points = new(points), ExpiresAt = AtOrNull(expiresAt), OccurredAt = AtOrNull(at) }).Value;

    public LedgerEntry Buy(decimal amount, string? at = null) =>
        Earn(new Purchase { Amount = new(amount), OccurredAt = AtOrNull(at) }).Value;

    public Result<LedgerEntry> Redeem(long points, DateTimeOffset? at = null, bool overdraw = false) =>
        Change(account => account.Redeem(new(points), null, at ?? shop.Now, overdraw, OriginAt(at), shop.Now));

    public Result<LedgerEntry> Adjust(long points) =>
        Change(account => account.Adjust(new(points), shop.Rulebook, OriginAt(null), shop.Now));

    public Result<LedgerEntry> Hold(long points, DateTimeOffset? until = null) =>
        Change(account => account.PlaceHold(new(points), until, OriginAt(null), shop.Now));

    public Result<LedgerEntry> Capture(LedgerEntry hold, long? points = null) =>
        Change(account => account.Capture(hold.Id, PointsOrNull(points), OriginAt(null), shop.Now));

    public Result<LedgerEntry> Release(LedgerEntry hold) =>
        Change(account => account.Release(hold.Id, OriginAt(null), shop.Now));

    public Result<LedgerEntry> Refund(
        LedgerEntry? purchase, decimal? amount = null, DateTimeOffset? at = null, long? points = null)
    {
        var clawback = shop.ClawbackOf(purchase, amount, PointsOrNull(points), at ?? shop.Now);
        return clawback.Refusal ?? Change(account =>
        {
            var isRetry = account.UnsavedEntries.Any(entry => entry.Explain().FreedBy is not null);
            shop.Orders.Free(account, isRetry ? null : clawback.Value.Frees(at ?? shop.Now));
            return account.Refund(clawback.Value, at ?? shop.Now, shop.Rulebook, OriginAt(at), shop.Now);
        });
    }

    public Result<LedgerEntry> Reverse(LedgerEntry spend, long? points = null) => Change(account =>
        account.Reverse(new Redemption(spend, shop.FollowUps(spend)), PointsOrNull(points), OriginAt(null), shop.Now));

    public Result<LedgerEntry> Transfer(MemoryMember to, long points) =>
        Change(sender => to.Change(receiver => sender.TransferTo(receiver, new(points), OriginAt(null), shop.Now)));

    public Result<LedgerEntry> Merge(MemoryMember from) =>
        Change(survivor => from.Change(other => survivor.Absorb(other, shop.Rulebook, OriginAt(null), shop.Now)));

    public LedgerEntry Retake(LedgerEntry spend, long points) =>
        Change(account => account.Retake(spend, new(points), OriginAt(null), shop.Now)).Value;

    public void Import(Action<MemoryImport> rows)
    {
        var account = Store.Find(id, DateTimeOffset.MinValue) ?? Account.Open(MemberId.Restore(id));
        account.BeginImport(shop.Now);
        rows(new MemoryImport(shop, account));
        Store.Save(Store.CatchUp(account, shop.Now));
    }

    /// <summary>Imports a listed balance. Lists of the same points are the same list.</summary>
    public void List(long points, string asOf, string? tier = null, long? lifetime = null) => Import(rows =>
    {
        var listed = new ListedBalance($"{points}", new(points)) { Tier = tier, Lifetime = PointsOrNull(lifetime) };
        Assert.Null(rows.List(listed, At(asOf)).Refusal);
    });

    public void Set(Func<Membership, Membership> change) => Do(account => account.Change(change));

    /// <summary>Runs a rule that cannot refuse, and saves the account.</summary>
    public void Do(Action<Account> rule)
    {
        var account = Load();
        Store.Save(Store.Run(() =>
        {
            rule(account);
            return account;
        }));
    }

    public LedgerEntry Erase() => Change(account =>
    {
        foreach (var former in account.Lineage)
        {
            Store.Accounts[former] = Store.Accounts[former] with { Member = null };
        }

        return account.Erase(shop.Now);
    }).Value;

    private static DateTimeOffset? AtOrNull(string? text) => text is null ? null : At(text);

    private static Points? PointsOrNull(long? points) => points is { } given ? new Points(given) : null;

    private OperationOrigin OriginAt(DateTimeOffset? at) => shop.NextOrigin() with
    {
        FormerAccount = Store.Find(id, shop.Now, at) is { MergedInto: not null } former ? former.Id : null,
    };

    private Result<LedgerEntry> Change(Func<Account, Result<LedgerEntry>> operation)
    {
        var account = Load();
        var before = (account.Balance, account.UnsavedEntries.Count());
        var result = Store.Run(() => operation(account));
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
