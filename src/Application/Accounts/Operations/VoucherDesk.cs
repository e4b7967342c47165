using LoyaltyPoints.Application.Errands;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Domain.Events;
using LoyaltyPoints.Domain.Ledger;
using LoyaltyPoints.Domain.Vouchers;

namespace LoyaltyPoints.Application.Accounts;

/// <summary>Changes a voucher, and keeps its points, its shop and other systems in step with its status.</summary>
internal sealed class VoucherDesk(
    IVoucherRepository vouchers,
    Redemptions redemptions,
    AccountLoader loader,
    IAuditRepository audit,
    IOutboxRepository outbox,
    IErrandRepository errands,
    Post post)
{
    public async ValueTask<Voucher?> FindAsync(
        ITransactionContext transaction, Redemption redemption, CancellationToken cancellation) =>
        redemption.RewardId is null
            ? null
            : await FindAsync(transaction, redemption.Entry.Reference!.Value, cancellation);

    public async Task<Voucher?> FindAsync(
        ITransactionContext transaction, Reference redemption, CancellationToken cancellation) =>
        (await vouchers.FindAsync(transaction, [], [redemption], cancellation)).SingleOrDefault();

    public async Task<bool> IsUsedAtTillAsync(
        ITransactionContext transaction, Voucher voucher, CancellationToken cancellation) =>
        await audit.LastAuthorAsync(
            transaction, voucher.AccountId, "voucher.used", voucher.Redemption.Value, cancellation) is { IsTill: true };

    /// <summary>Locks the voucher's account, and applies a change to the voucher as it then is.</summary>
    /// <param name="cause">The reference for an entry that this makes. The sitting's caller saves that.</param>
    public async Task<Result<Voucher>> ChangeAsync(
        Sitting sitting,
        Voucher found,
        Func<Voucher, Result<Voucher>> change,
        Reference cause,
        CancellationToken cancellation)
    {
        var (transaction, now) = (sitting.Transaction, sitting.Now);
        var account = await sitting.OpenAsync(found.AccountId, cancellation);
        var before = (await FindAsync(transaction, found.Redemption, cancellation))!;
        var changed = change(before.At(now)).Map(voucher => voucher.At(now));
        if (changed.IsRefused || changed.Value == before)
        {
            return changed;
        }

        var after = changed.Value;
        if (after.IsClosed != before.IsClosed && account is not null)
        {
            var key = new OperationKey(EntryType.Redeem, after.Redemption);
            var spent = (await redemptions.FindAsync(transaction, key, cancellation))!;
            var origin = new Origin(cause, [], Note.None) { Voucher = after.Status };
            var entry = await loader.RunAsync(transaction, () => after.IsClosed
                ? account.Reverse(spent, null, origin, now).Value
                : account.Retake(spent.Entry, after.Terms.Points, origin, now), cancellation);
            await redemptions.RestockAsync(transaction, spent, entry.Points, cancellation);
        }

        await SaveAsync(transaction, before, after, sitting.Actor, sitting.RecordedAt, cancellation);
        return after;
    }

    /// <summary>Their points are forfeit with the rest, so the codes must not stay good.</summary>
    public async Task CancelAllAsync(Sitting sitting, Account erased, CancellationToken cancellation)
    {
        foreach (var voucher in await vouchers.OpenAsync(sitting.Transaction, erased.Lineage, cancellation))
        {
            await ChangeAsync(sitting, voucher, now => now.Cancel(), voucher.Redemption, cancellation);
        }
    }

    /// <summary>For a caller that holds the account's lock, and moves the points itself.</summary>
    public async Task SaveAsync(
        ITransactionContext transaction,
        Voucher? before,
        Voucher after,
        Actor actor,
        DateTimeOffset now,
        CancellationToken cancellation)
    {
        await vouchers.SaveAsync(transaction, after, cancellation);
        if (before?.Status == after.Status)
        {
            return;
        }

        var action = $"voucher.{EnumNames.Of(after.Status)}";
        var record = new AuditRecord(now, actor.Name, action, Brief(before), Brief(after))
        {
            Subject = after.Redemption.Value,
            AccountId = after.AccountId,
        };
        await audit.AppendAsync(transaction, [record], cancellation);
        await outbox.AddAsync(transaction, [new VoucherChanged(after.AccountId, now, after)], cancellation);
        if (after.Terms.Offer.Connector is { } shop
            && (before?.Status, after.Status) is not (VoucherStatus.Preparing, VoucherStatus.Issued))
        {
            await errands.AddAsync(
                transaction, new(Errand.Shops, shop, Errand.Voucher, after.Code.Value), cancellation);
        }

        if (after.Status == VoucherStatus.Issued && before?.Status is null or VoucherStatus.Preparing)
        {
            await post.SendAsync(transaction, MailKind.Voucher, after.Code.Value, null, cancellation);
        }
    }

    private static string? Brief(Voucher? voucher) => voucher is null ? null : WireJson.Write(new { voucher.Status });
}
