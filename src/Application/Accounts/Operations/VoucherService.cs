namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>Changes a voucher, and updates its points, shop code, events and email to match.</summary>
internal sealed class VoucherService(
    IVoucherRepository vouchers,
    RedemptionService redemptions,
    AccountLoader loader,
    IAuditRepository audit,
    IOutboxRepository outbox,
    IOutboundJobRepository jobs,
    EmailQueue emailQueue)
{
    public async ValueTask<Voucher?> FindAsync(
        ITransactionContext transaction, Redemption redemption, CancellationToken cancellationToken) =>
        redemption.RewardId is null
            ? null
            : await FindAsync(transaction, redemption.Entry.Reference!.Value, cancellationToken);

    public async Task<Voucher?> FindAsync(
        ITransactionContext transaction, Reference redemption, CancellationToken cancellationToken) =>
        (await vouchers.FindAsync(transaction, [], [redemption], cancellationToken)).SingleOrDefault();

    public async Task<bool> IsUsedAtTillAsync(
        ITransactionContext transaction, Voucher voucher, CancellationToken cancellationToken) =>
        await audit.LastAuthorAsync(
            transaction, voucher.AccountId, "voucher.used", voucher.Redemption.Value, cancellationToken)
                is { IsTill: true };

    /// <summary>Locks the voucher's account, reloads the voucher and changes it.</summary>
    /// <param name="cause">The reference for any new ledger entry. The caller must save the accounts.</param>
    public async Task<Result<Voucher>> ChangeAsync(
        LockedAccountSet lockedAccounts, Voucher found, Func<Voucher, Result<Voucher>> change, Reference cause,
        CancellationToken cancellationToken)
    {
        var (transaction, now) = (lockedAccounts.Transaction, lockedAccounts.Now);
        var account = await lockedAccounts.LockAsync(found.AccountId, cancellationToken);
        var before = (await FindAsync(transaction, found.Redemption, cancellationToken))!;
        var changed = change(before.At(now)).Map(voucher => voucher.At(now));
        if (changed.IsRefused || changed.Value == before)
        {
            return changed;
        }

        var after = changed.Value;
        if (after.Terms.Card is { } card)
        {
            // A cancelled voucher gives its full card back, and a late use takes it again. An expired one does not.
            var isCancelled = after.Status == VoucherStatus.Cancelled;
            if (isCancelled != (before.Status == VoucherStatus.Cancelled))
            {
                account?.Keep(account.Stamps.CountVouchers(card.Series, isCancelled ? -1 : 1));
            }
        }
        else if (after.IsClosed != before.IsClosed && account is not null)
        {
            var key = new OperationKey(EntryType.Redeem, after.Redemption);
            var spent = (await redemptions.FindAsync(transaction, key, cancellationToken))!;
            var origin = new OperationOrigin(cause, [], EntryNote.None) { Voucher = after.Status };
            var entry = await loader.RunAsync(transaction, () => after.IsClosed
                ? account.Reverse(spent, null, origin, now).Value
                : account.Retake(spent.Entry, after.Terms.Points, origin, now), cancellationToken);
            await redemptions.RestockAsync(transaction, spent, entry.Points, cancellationToken);
        }

        await SaveAsync(transaction, before, after, lockedAccounts.Actor, lockedAccounts.RecordedAt, cancellationToken);
        return after;
    }

    /// <summary>An erased member forfeits all points, so their voucher codes must stop working.</summary>
    public async Task CancelAllAsync(
        LockedAccountSet lockedAccounts, Account erased, CancellationToken cancellationToken)
    {
        foreach (var voucher in await vouchers.OpenAsync(lockedAccounts.Transaction, erased.Lineage, cancellationToken))
        {
            await ChangeAsync(lockedAccounts, voucher, open => open.Cancel(), voucher.Redemption, cancellationToken);
        }
    }

    /// <summary>For a caller that holds the account's lock, and moves the points itself.</summary>
    public async Task SaveAsync(
        ITransactionContext transaction, Voucher? before, Voucher after, Actor actor, DateTimeOffset now,
        CancellationToken cancellationToken, bool mailsCode = true)
    {
        await vouchers.SaveAsync(transaction, after, cancellationToken);
        if (before?.Status == after.Status)
        {
            return;
        }

        var action = $"voucher.{EnumNames.Of(after.Status)}";
        var record = new AuditRecord(now, actor, action, StatusJson(before), StatusJson(after))
        {
            Subject = after.Redemption.Value,
            AccountId = after.AccountId,
        };
        await audit.AppendAsync(transaction, [record], cancellationToken);
        await outbox.AddAsync(transaction, [new VoucherChanged(after.AccountId, now, after)], cancellationToken);
        var wasJustCreatedInShop = (before?.Status, after.Status) is (VoucherStatus.Preparing, VoucherStatus.Issued);
        if (after.Terms.Offer.Connector is { } shop && !wasJustCreatedInShop)
        {
            await jobs.AddAsync(
                transaction, new(OutboundJob.Shops, shop, OutboundJob.Voucher, after.Code.Value), cancellationToken);
        }

        if (mailsCode && after.Status == VoucherStatus.Issued
            && before?.Status is (null or VoucherStatus.Preparing))
        {
            await emailQueue.SendAsync(transaction, EmailKind.Voucher, after.Code.Value, null, cancellationToken);
        }
    }

    private static string? StatusJson(Voucher? voucher) =>
        voucher is null ? null : ApiJson.Write(new { voucher.Status });
}
