namespace LoyaltyPoints.Application.Accounts;

public interface IStampQueries
{
    Task<Page<StampEntry>> ListAsync(
        ITransactionContext? transaction, IReadOnlyList<Guid> accounts, PageRequest page,
        CancellationToken cancellationToken);

    /// <summary>By series, over the members who are neither merged away nor erased.</summary>
    Task<Dictionary<int, StampTotals>> TotalsAsync(
        ITransactionContext transaction, DateTimeOffset now, CancellationToken cancellationToken);

    /// <summary>Each member who has stamps, entries or a card's vouchers, with what those add up to.</summary>
    IAsyncEnumerable<StoredStamps> Books(ITransactionContext transaction);

    /// <summary>Each purchase that has entries, once for each card.</summary>
    IAsyncEnumerable<PurchaseStamps> Purchases(ITransactionContext transaction);
}

/// <summary>What is outstanding on one stamp card.</summary>
/// <param name="Members">Those who have a started card.</param>
/// <param name="Stamps">The stamps on those cards.</param>
/// <param name="Completed">The cards that were filled.</param>
/// <param name="UnusedVouchers">The card's vouchers that can still be used.</param>
/// <param name="Due">Full cards that wait for their voucher.</param>
/// <param name="Owed">The cards that members owe, for used vouchers whose stamps have gone.</param>
public sealed record StampTotals(long Members, long Stamps, long Completed, long UnusedVouchers, long Due, long Owed);

/// <param name="Stamps">The sum of the entries, by series.</param>
/// <param name="Vouchers">Those that are not cancelled, by series.</param>
public sealed record StoredStamps(
    Guid Account, MemberId? Member, StampBook Book, IReadOnlyDictionary<int, long> Stamps,
    IReadOnlyDictionary<int, long> Vouchers);

/// <param name="Stamps">The sum of its entries.</param>
/// <param name="Earn">The entry that has its reference, if it is no order that has earned.</param>
/// <param name="HasFollowUps">Whether that entry has any, such as refunds.</param>
public sealed record PurchaseStamps(
    Reference Id, int Version, long Stamps, Order? Order, LedgerEntry? Earn, bool HasFollowUps);
