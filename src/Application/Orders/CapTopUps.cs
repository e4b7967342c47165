using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Orders;

/// <summary>Gives the points that a purchase is about to lose to those that the cap cut short, oldest first.</summary>
internal sealed class CapTopUps(
    ILedgerRepository ledger, IOrderRepository orders, IProgramRepository programs, AccountLoader loader)
{
    /// <summary>The caller saves the account. It costs nothing unless the member has reached a cap.</summary>
    public async ValueTask GiveAsync(
        Sitting sitting, Account account, FreedPoints? freed, CancellationToken cancellation)
    {
        var (transaction, _, now, _, _) = sitting;
        var rulebook = await programs.GetAsync(transaction, cancellation);
        if (freed is null || await RunAsync(() => account.FullPeriodOf(freed, rulebook)) is not var (from, until))
        {
            return;
        }

        var earns = await ListEarnsAsync(transaction, account, from, until, cancellation);
        earns.RemoveAll(earn => earn.Reference == freed.Purchase);
        await orders.LockAllAsync(transaction, earns.Select(earn => earn.Reference!.Value), cancellation);
        foreach (var earn in earns)
        {
            if (!await RunAsync(() => account.HasRoomAfter(freed, rulebook)))
            {
                return;
            }

            var order = await orders.LockAsync(transaction, earn.Reference!.Value, cancellation);
            if (order?.Standing.Holdings is null && EarnedPurchase.ReachedCap(earn))
            {
                var followUps = await ledger.FollowUpsAsync(transaction, earn.Id, cancellation);
                await RunAsync(() => account.TopUp(new EarnedPurchase(earn, followUps), freed, rulebook, now));
            }
            else if (order?.Standing.Holdings is not null
                && await sitting.OpenAsync(order.Member, cancellation) == account
                && await RunAsync(() => Settlement.TopUp(order, account, freed, rulebook, now)) is { } toppedUp)
            {
                await orders.SaveAsync(transaction, toppedUp, cancellation);
            }
        }

        ValueTask<T> RunAsync<T>(Func<T> rule) => loader.RunAsync(transaction, rule, cancellation);
    }

    /// <summary>The first entry of each purchase in the period. Even one that earned nothing has one.</summary>
    private async Task<List<LedgerEntry>> ListEarnsAsync(
        ITransactionContext transaction,
        Account account,
        DateTimeOffset from,
        DateTimeOffset until,
        CancellationToken cancellation)
    {
        List<LedgerEntry> earns = [];
        foreach (var id in account.Lineage)
        {
            earns.AddRange(await ledger.ReadUntil(transaction, id, until)
                .Where(entry => entry is { Type: EntryType.Earn, ParentId: null })
                .Where(entry => entry.OccurredAt >= from && entry.OccurredAt < until)
                .Where(entry => entry.Explain().Amount is not null)
                .ToListAsync(cancellation));
        }

        return
        [
            .. earns.DistinctBy(earn => earn.Reference)
                .OrderBy(earn => earn.OccurredAt).ThenBy(earn => earn.Reference!.Value.Value, StringComparer.Ordinal),
        ];
    }
}
