namespace LoyaltyPoints.Application.Notifications.Events;

/// <summary>
/// The tenant's one sequence of events. Positions are given after the events' own transactions have committed, by
/// one sequencer at a time, so a later position never becomes visible before an earlier one.
/// </summary>
public interface IFeedRepository
{
    /// <summary>Moves a batch of events from the outbox to the feed. Returns whether more are waiting.</summary>
    Task<bool> SequenceAsync(ITransactionContext transaction, CancellationToken cancellationToken);

    Task<FeedExtent> GetExtentAsync(ITransactionContext? transaction, CancellationToken cancellationToken);

    Task<IReadOnlyList<FeedEvent>> ReadAsync(
        ITransactionContext? transaction, long after, int limit, CancellationToken cancellationToken);
}

/// <param name="PrunedThrough">Events up to and including this position are gone.</param>
/// <param name="HasWaiting">Whether the outbox holds events that have no position yet.</param>
public sealed record FeedExtent(long PrunedThrough, long Last, bool HasWaiting);
