using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Orders;
using LoyaltyPoints.Domain.Vouchers;

namespace LoyaltyPoints.Application.Orders;

/// <summary>Keeps each redemption that orders name as far spent as <see cref="SpentPoints"/> says.</summary>
internal sealed class OrderRedemptions(
    Redemptions redemptions,
    VoucherDesk desk,
    IVoucherRepository vouchers,
    IOrderRepository orders,
    IAccountRepository accounts,
    ILedgerRepository ledger,
    AccountLoader loader)
{
    /// <summary>Gives back what a new version no longer keeps spent.</summary>
    /// <returns>The steps that take points again. They are to run once the order has given its own.</returns>
    public async Task<List<Func<Task>>> GiveBackAsync(
        Sitting sitting, Order? stored, Order order, CancellationToken cancellation)
    {
        var transaction = sitting.Transaction;
        var after = await NamedByAsync(transaction, order, cancellation);
        var before = stored is null ? [] : await NamedByAsync(transaction, stored, cancellation);
        List<Func<Task>> takeAgain = [];
        foreach (var reference in before.Union(after))
        {
            var spends = await LockAsync(sitting, reference, cancellation);
            var isAdded = !before.Contains(reference);
            if (isAdded)
            {
                // One that was being recorded meanwhile can be found once the note is there.
                await orders.AddRedemptionAsync(transaction, order.Id, reference, cancellation);
                spends = spends is [] ? await LockAsync(sitting, reference, cancellation) : spends;
            }
            else if (!after.Contains(reference))
            {
                await orders.RemoveRedemptionAsync(transaction, order.Id, reference, cancellation);
            }

            var naming = spends is [] ? [] : await orders.ListNamingAsync(transaction, reference, cancellation);
            if (naming.RemoveAll(other => other.Id == order.Id) > 0 || isAdded)
            {
                naming.Add(order);
            }

            takeAgain.AddRange(await FollowAsync(sitting, spends, naming, order.Id, cancellation));
        }

        return takeAgain;
    }

    /// <summary>For a redemption that was just recorded or reversed by hand, after the orders that name it.</summary>
    public async Task FollowAsync(Sitting sitting, Reference reference, bool isNew, CancellationToken cancellation)
    {
        var naming = await orders.ListNamingAsync(sitting.Transaction, reference, cancellation);

        // A till cannot undo another's redemption by naming it before it comes.
        foreach (var order in naming.FindAll(one => isNew && one.Standing.IsFromTill && !sitting.Actor.IsTill))
        {
            await orders.RemoveRedemptionAsync(sitting.Transaction, order.Id, reference, cancellation);
            naming.Remove(order);
        }

        if (naming is [var first, ..])
        {
            var spends = await LockAsync(sitting, reference, cancellation);
            foreach (var takeAgain in await FollowAsync(sitting, spends, naming, first.Id, cancellation))
            {
                await takeAgain();
            }
        }
    }

    /// <param name="cause">The order whose id the entries get. They may be another's, so they get no free text.</param>
    private async Task<List<Func<Task>>> FollowAsync(
        Sitting sitting, List<Spend> spends, List<Order> naming, Reference cause, CancellationToken cancellation)
    {
        List<Func<Task>> takeAgain = [];
        var ofCapture = await MeaningCaptureAsync(sitting.Transaction, spends, naming, cancellation);
        foreach (var (redemption, account) in spends)
        {
            List<Order> own = redemption.Entry.Type == EntryType.Capture ? ofCapture : [.. naming.Except(ofCapture)];
            var change = -redemption.Entry.Points - SpentPoints.DueBack(redemption, own) - redemption.Left;
            var voucher = await desk.FindAsync(sitting.Transaction, redemption, cancellation);
            var isUsedAtTill = voucher is { Uses: [_, ..] } && own.Exists(order => order.Standing.IsFromTill)
                && await desk.IsUsedAtTillAsync(sitting.Transaction, voucher, cancellation);
            if (voucher is null ? change.IsPositive : SpentPoints.Keeping(own) is [_, ..])
            {
                takeAgain.Add(ApplyAsync);
            }
            else
            {
                await ApplyAsync();
            }

            Task ApplyAsync() => voucher is not null
                ? desk.ChangeAsync(
                    sitting, voucher, now => SpentPoints.Follow(now, own, cause, isUsedAtTill), cause, cancellation)
                : MoveAsync(sitting, account, redemption, change, cause, cancellation);
        }

        return takeAgain;
    }

    /// <param name="change">How many more of its points are to be spent.</param>
    private async Task MoveAsync(
        Sitting sitting,
        Account? account,
        Redemption redemption,
        Points change,
        Reference cause,
        CancellationToken cancellation)
    {
        if (account is not null && change != Points.Zero)
        {
            var origin = new Origin(cause, [], Note.None);
            await loader.RunAsync(sitting.Transaction, () => change.IsPositive
                ? account.Retake(redemption.Entry, change, origin, sitting.Now)
                : account.Reverse(redemption, -change, origin, sitting.Now).Value, cancellation);
            await redemptions.RestockAsync(sitting.Transaction, redemption, -change, cancellation);
        }
    }

    /// <summary>To name a voucher's code is to name the redeem that paid for it.</summary>
    private async ValueTask<List<Reference>> NamedByAsync(
        ITransactionContext transaction, Order order, CancellationToken cancellation)
    {
        var codes = order.Version.Codes?.Select(VoucherCode.Parse).OfType<VoucherCode>() ?? [];
        var found = await vouchers.FindAsync(transaction, codes, [], cancellation);
        return [.. found.Select(voucher => voucher.Redemption).Union(order.Version.Redemptions ?? [])];
    }

    /// <summary>The redeem and the capture with a reference. What is left of one is read under its lock.</summary>
    private async Task<List<Spend>> LockAsync(Sitting sitting, Reference reference, CancellationToken cancellation)
    {
        List<Spend> found = [];
        foreach (var type in (EntryType[])[EntryType.Redeem, EntryType.Capture])
        {
            if (await ledger.FindAsync(sitting.Transaction, new(type, reference), cancellation) is { } entry)
            {
                var account = await sitting.OpenAsync(entry.AccountId, cancellation);
                var followUps = await ledger.FollowUpsAsync(sitting.Transaction, entry.Id, cancellation);
                found.Add(new Spend(new Redemption(entry, followUps), account));
            }
        }

        return found;
    }

    /// <summary>Of a redeem and a capture with one reference, an order means its member's, else the redeem.</summary>
    private async ValueTask<List<Order>> MeaningCaptureAsync(
        ITransactionContext transaction, List<Spend> spends, List<Order> naming, CancellationToken cancellation)
    {
        if (spends is not [var redeem, var capture])
        {
            return spends is [{ Redemption.Entry.Type: EntryType.Capture }] ? naming : [];
        }

        List<Order> found = [];
        foreach (var order in naming.Where(one => one.Member is not null && redeem.Account != capture.Account))
        {
            if (await accounts.LockAsync(transaction, order.Member!.Value, cancellation) is { } member
                && member == capture.Account)
            {
                found.Add(order);
            }
        }

        return found;
    }

    /// <param name="Account">Null if its member was erased.</param>
    private sealed record Spend(Redemption Redemption, Account? Account);
}
