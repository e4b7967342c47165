using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Orders;

/// <summary>Applies <see cref="OrderRedemptionRules"/>: gives back, or takes again, points spent on orders.</summary>
internal sealed class OrderRedemptionService(
    RedemptionService redemptions,
    VoucherService voucherService,
    IVoucherRepository vouchers,
    IOrderRepository orders,
    IAccountRepository accounts,
    ILedgerRepository ledger,
    AccountLoader loader)
{
    /// <summary>Gives back what a new version no longer keeps spent.</summary>
    /// <returns>The steps that take points again. Run them after the order has given its own points.</returns>
    public async Task<List<Func<Task>>> GiveBackAsync(
        LockedAccountSet lockedAccounts, Order? stored, Order order, CancellationToken cancellationToken)
    {
        var transaction = lockedAccounts.Transaction;
        var after = await NamedByAsync(transaction, order, cancellationToken);
        var before = stored is null ? [] : await NamedByAsync(transaction, stored, cancellationToken);
        List<Func<Task>> takeAgain = [];
        foreach (var reference in before.Union(after))
        {
            var spends = await LockAsync(lockedAccounts, reference, cancellationToken);
            var cardVoucher = await LockCardVoucherAsync(lockedAccounts, reference, cancellationToken);
            var isAdded = !before.Contains(reference);
            if (isAdded)
            {
                // A redemption that was being created concurrently is visible once this returns.
                await orders.AddRedemptionAsync(transaction, order.Id, reference, cancellationToken);
                if (spends.Count == 0)
                {
                    spends = await LockAsync(lockedAccounts, reference, cancellationToken);
                }
            }
            else if (!after.Contains(reference))
            {
                await orders.RemoveRedemptionAsync(transaction, order.Id, reference, cancellationToken);
            }

            var naming = spends is [] && cardVoucher is null
                ? []
                : await orders.ListNamingAsync(transaction, reference, cancellationToken);
            if (naming.RemoveAll(other => other.Id == order.Id) > 0 || isAdded)
            {
                naming.Add(order);
            }

            takeAgain.AddRange(await ReconcileAsync(lockedAccounts, spends, naming, order.Id, cancellationToken));
            if (cardVoucher is not null)
            {
                var isUsedAtTill = await IsUsedAtTillAsync(transaction, cardVoucher, naming, cancellationToken);
                await voucherService.ChangeAsync(
                    lockedAccounts, cardVoucher,
                    now => OrderRedemptionRules.UpdateVoucher(now, naming, order.Id, isUsedAtTill), order.Id,
                    cancellationToken);
            }
        }

        return takeAgain;
    }

    /// <summary>Applies the orders that name a redemption, after it was created or reversed by hand.</summary>
    public async Task ReconcileAsync(
        LockedAccountSet lockedAccounts, Reference reference, bool isNew, CancellationToken cancellationToken)
    {
        var naming = await orders.ListNamingAsync(lockedAccounts.Transaction, reference, cancellationToken);

        // A till must not undo another key's redemption by naming it in advance.
        foreach (var order in naming.FindAll(one => isNew && one.State.IsFromTill && !lockedAccounts.Actor.IsTill))
        {
            await orders.RemoveRedemptionAsync(lockedAccounts.Transaction, order.Id, reference, cancellationToken);
            naming.Remove(order);
        }

        if (naming is [var first, ..])
        {
            var spends = await LockAsync(lockedAccounts, reference, cancellationToken);
            foreach (var takeAgain in await ReconcileAsync(lockedAccounts, spends, naming, first.Id, cancellationToken))
            {
                await takeAgain();
            }
        }
    }

    /// <param name="cause">The order id for the entries. They may be another member's, so they get no note.</param>
    private async Task<List<Func<Task>>> ReconcileAsync(
        LockedAccountSet lockedAccounts, List<Spend> spends, List<Order> naming, Reference cause,
        CancellationToken cancellationToken)
    {
        List<Func<Task>> takeAgain = [];
        var ofCapture = await OrdersOfCaptureAsync(lockedAccounts.Transaction, spends, naming, cancellationToken);
        foreach (var (redemption, account) in spends)
        {
            List<Order> own = redemption.Entry.Type == EntryType.Capture ? ofCapture : [.. naming.Except(ofCapture)];
            var change = -redemption.Entry.Points - OrderRedemptionRules.DueBack(redemption, own) - redemption.Left;
            var voucher = await voucherService.FindAsync(lockedAccounts.Transaction, redemption, cancellationToken);
            var isUsedAtTill = await IsUsedAtTillAsync(lockedAccounts.Transaction, voucher, own, cancellationToken);
            if (voucher is null ? change.IsPositive : OrderRedemptionRules.OrdersUsingVoucher(own) is [_, ..])
            {
                takeAgain.Add(ApplyAsync);
            }
            else
            {
                await ApplyAsync();
            }

            Task ApplyAsync() => voucher is not null
                ? voucherService.ChangeAsync(
                    lockedAccounts, voucher,
                    now => OrderRedemptionRules.UpdateVoucher(now, own, cause, isUsedAtTill), cause,
                    cancellationToken)
                : MoveAsync(lockedAccounts, account, redemption, change, cause, cancellationToken);
        }

        return takeAgain;
    }

    private async ValueTask<bool> IsUsedAtTillAsync(
        ITransactionContext transaction, Voucher? voucher, List<Order> naming, CancellationToken cancellationToken) =>
        voucher is { Uses: [_, ..] } && naming.Exists(order => order.State.IsFromTill)
        && await voucherService.IsUsedAtTillAsync(transaction, voucher, cancellationToken);

    /// <summary>A stamp card's voucher has no redeem that would lead to it and its account.</summary>
    private async ValueTask<Voucher?> LockCardVoucherAsync(
        LockedAccountSet lockedAccounts, Reference reference, CancellationToken cancellationToken)
    {
        if (!CardVoucher.IsRedemption(reference)
            || await voucherService.FindAsync(lockedAccounts.Transaction, reference, cancellationToken)
                is not { Terms.Card: not null } voucher)
        {
            return null;
        }

        await lockedAccounts.LockAsync(voucher.AccountId, cancellationToken);
        return await voucherService.FindAsync(lockedAccounts.Transaction, reference, cancellationToken);
    }

    /// <param name="change">How many more of its points are to be spent.</param>
    private async Task MoveAsync(
        LockedAccountSet lockedAccounts, Account? account, Redemption redemption, Points change, Reference cause,
        CancellationToken cancellationToken)
    {
        if (account is not null && change != Points.Zero)
        {
            var origin = new OperationOrigin(cause, [], EntryNote.None);
            await loader.RunAsync(lockedAccounts.Transaction, () => change.IsPositive
                ? account.Retake(redemption.Entry, change, origin, lockedAccounts.Now)
                : account.Reverse(redemption, -change, origin, lockedAccounts.Now).Value, cancellationToken);
            await redemptions.RestockAsync(lockedAccounts.Transaction, redemption, -change, cancellationToken);
        }
    }

    /// <summary>The redemptions that an order names. A voucher's code names the redeem that paid for it.</summary>
    private async ValueTask<List<Reference>> NamedByAsync(
        ITransactionContext transaction, Order order, CancellationToken cancellationToken)
    {
        var codes = order.Version.Codes?.Select(VoucherCode.Parse).OfType<VoucherCode>() ?? [];
        var found = await vouchers.FindAsync(transaction, codes, [], cancellationToken);
        return [.. found.Select(voucher => voucher.Redemption).Union(order.Version.Redemptions ?? [])];
    }

    /// <summary>The redeem and the capture with a reference. Their reversals are read under the lock.</summary>
    private async Task<List<Spend>> LockAsync(
        LockedAccountSet lockedAccounts, Reference reference, CancellationToken cancellationToken)
    {
        List<Spend> found = [];
        foreach (var type in (EntryType[])[EntryType.Redeem, EntryType.Capture])
        {
            if (await ledger.FindAsync(lockedAccounts.Transaction, new(type, reference), cancellationToken)
                is { } entry)
            {
                var account = await lockedAccounts.LockAsync(entry.AccountId, cancellationToken);
                var followUps = await ledger.FollowUpsAsync(lockedAccounts.Transaction, entry.Id, cancellationToken);
                found.Add(new Spend(new Redemption(entry, followUps), account));
            }
        }

        return found;
    }

    /// <summary>
    /// The orders that mean the capture. If a redeem shares its reference, an order means the capture only if that
    /// alone is its member's.
    /// </summary>
    private async ValueTask<List<Order>> OrdersOfCaptureAsync(
        ITransactionContext transaction, List<Spend> spends, List<Order> naming, CancellationToken cancellationToken)
    {
        if (spends is not [var redeem, var capture])
        {
            return spends is [{ Redemption.Entry.Type: EntryType.Capture }] ? naming : [];
        }

        List<Order> found = [];
        foreach (var order in naming.Where(one => one.Member is not null && redeem.Account != capture.Account))
        {
            if (await accounts.LockAsync(transaction, order.Member!.Value, cancellationToken) is { } member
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
