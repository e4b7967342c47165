namespace LoyaltyPoints.Domain.Stamps;

/// <summary>Stamps that a purchase gave or took back. It never changes.</summary>
/// <param name="Version">The number of the card's version that the purchase counts under.</param>
/// <param name="Purchase">An order's id or an earn's reference.</param>
public sealed record StampEntry(
    Guid AccountId, int Version, Reference Purchase, long Change, DateTimeOffset RecordedAt);

public interface IStampRepository
{
    Task AppendAsync(ITransactionContext transaction, StampEntry entry, CancellationToken cancellationToken);

    /// <summary>A purchase's entries on any account. Lock the order, or the earn's account, first.</summary>
    Task<List<StampEntry>> OfPurchaseAsync(
        ITransactionContext transaction, Reference purchase, CancellationToken cancellationToken);
}
