namespace LoyaltyPoints.Domain.Rewards;

/// <summary>An account's lock covers its vouchers, so read a voucher again after taking that lock.</summary>
public interface IVoucherRepository
{
    /// <summary>The vouchers that have one of these codes, or were paid for by one of these redeems.</summary>
    Task<List<Voucher>> FindAsync(
        ITransactionContext? transaction, IEnumerable<VoucherCode> codes, IEnumerable<Reference> redemptions,
        CancellationToken cancellationToken);

    /// <summary>These accounts' open vouchers, the soonest to expire first.</summary>
    Task<List<Voucher>> OpenAsync(
        ITransactionContext? transaction, IReadOnlyList<Guid> accounts, CancellationToken cancellationToken);

    /// <summary>These accounts' vouchers of a stamp card that are not cancelled, newest first.</summary>
    Task<List<Voucher>> OfCardAsync(
        ITransactionContext transaction, IReadOnlyList<Guid> accounts, int series, CancellationToken cancellationToken);

    /// <summary>An open voucher whose time has passed.</summary>
    Task<Voucher?> FirstDueAsync(
        ITransactionContext transaction, DateTimeOffset now, CancellationToken cancellationToken);

    Task SaveAsync(ITransactionContext transaction, Voucher voucher, CancellationToken cancellationToken);
}
