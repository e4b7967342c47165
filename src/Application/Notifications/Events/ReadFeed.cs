namespace LoyaltyPoints.Application.Notifications.Events;

/// <summary>The events after a cursor, or with none, from the oldest that is kept.</summary>
public sealed record ReadFeed(PageRequest Page) : IRequest<Result<Page<FeedEvent>>>;

internal sealed class ReadFeedHandler(
    ITransactionManager transactions, ISnapshotManager snapshots, IFeedRepository feed)
    : IRequestHandler<ReadFeed, Result<Page<FeedEvent>>>
{
    private const int MaxSequencerSteps = 10;

    public async Task<Result<Page<FeedEvent>>> Handle(ReadFeed query, CancellationToken cancellationToken)
    {
        // A reader who has just written sees the event without waiting for the background sequencer.
        var hasWaiting = (await feed.GetExtentAsync(null, cancellationToken)).HasWaiting;
        for (var steps = 0; hasWaiting && steps < MaxSequencerSteps; steps++)
        {
            hasWaiting = await transactions.InTransactionAsync(
                transaction => feed.SequenceAsync(transaction, cancellationToken), cancellationToken);
        }

        return await snapshots.InSnapshotAsync<Result<Page<FeedEvent>>>(async snapshot =>
        {
            var extent = await feed.GetExtentAsync(snapshot, cancellationToken);
            var after = query.Page.HasCursor ? query.Page.After : extent.PrunedThrough;
            if (after < extent.PrunedThrough)
            {
                return new Refusal(
                    RefusalCode.CursorExpired,
                    "Events after this cursor are no longer kept. Catch up from an export of the ledger, and read on "
                    + "with no cursor.");
            }

            if (after > extent.Last)
            {
                return Refusal.Invalid(
                    "after", "is past the end of this feed, so it is from another tenant or database");
            }

            var events = await feed.ReadAsync(snapshot, after, query.Page.Limit, cancellationToken);
            return new Page<FeedEvent>(events, events.Count == 0 ? PageRequest.Cursor(after) : events[^1].Cursor);
        }, cancellationToken);
    }
}
