using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Orders;

/// <summary>When a purchase loses points, gives the freed room under the cap to capped ones, oldest first.</summary>
internal sealed class EarnCapRedistributor(
    ILedgerRepository ledger, IOrderRepository orders, IProgramRepository programs, AccountLoader loader)
{
    /// <summary>The caller saves the account. It costs nothing unless the member has reached a cap.</summary>
    public async ValueTask GiveAsync(
        LockedAccountSet lockedAccounts, Account account, FreedPoints? freed, CancellationToken cancellationToken)
    {
        var (transaction, now) = (lockedAccounts.Transaction, lockedAccounts.Now);
        var rulebook = await programs.GetAsync(transaction, cancellationToken);
        if (freed is null || await RunAsync(() => account.FullPeriodOf(freed, rulebook)) is not var (from, until))
        {
            return;
        }

        var earns = await ListEarnsAsync(transaction, account, from, until, cancellationToken);
        earns.RemoveAll(earn => earn.Reference == freed.Purchase);
        await orders.LockAllAsync(transaction, earns.Select(earn => earn.Reference!.Value), cancellationToken);
        foreach (var earn in earns)
        {
            if (!await RunAsync(() => account.HasRoomAfter(freed, rulebook)))
            {
                return;
            }

            var order = await orders.LockAsync(transaction, earn.Reference!.Value, cancellationToken);
            if (order?.State.Holdings is null && EarnedPurchase.ReachedCap(earn))
            {
                var followUps = await ledger.FollowUpsAsync(transaction, earn.Id, cancellationToken);
                await RunAsync(() => account.TopUp(new EarnedPurchase(earn, followUps), freed, rulebook, now));
            }
            else if (order?.State.Holdings is not null
                && await lockedAccounts.LockAsync(order.Member, cancellationToken) == account
                && await RunAsync(() => OrderSettlement.TopUp(order, account, freed, rulebook, now)) is { } toppedUp)
            {
                await orders.SaveAsync(transaction, toppedUp, cancellationToken);
            }
        }

        ValueTask<T> RunAsync<T>(Func<T> rule) => loader.RunAsync(transaction, rule, cancellationToken);
    }

    /// <summary>The first entry of each purchase in the period. Even one that earned nothing has one.</summary>
    private async Task<List<LedgerEntry>> ListEarnsAsync(
        ITransactionContext transaction, Account account, DateTimeOffset from, DateTimeOffset until,
        CancellationToken cancellationToken)
    {
        List<LedgerEntry> earns = [];
        foreach (var id in account.Lineage)
        {
            earns.AddRange(await ledger.ReadUntil(transaction, id, until)
                .Where(entry => entry is { Type: EntryType.Earn, ParentId: null })
                .Where(entry => entry.OccurredAt >= from && entry.OccurredAt < until)
                .Where(entry => entry.Explain().Amount is not null)
                .ToListAsync(cancellationToken));
        }

        return
        [
            .. earns.DistinctBy(earn => earn.Reference)
                .OrderBy(earn => earn.OccurredAt).ThenBy(earn => earn.Reference!.Value.Value, StringComparer.Ordinal),
        ];
    }
}
