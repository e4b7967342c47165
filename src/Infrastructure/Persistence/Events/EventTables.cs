using LoyaltyPoints.Application.Notifications.Events;

namespace LoyaltyPoints.Infrastructure.Persistence.Events;

/// <summary>
/// Events that were written together and are not in the feed yet. They share a row, with an array for each field, since
/// a row each would be inserted, deleted and vacuumed within the minute. A ledger entry's event has the entry's
/// sequence; any other has data.
/// </summary>
internal sealed record OutboxRow(
    Guid[] Ids,
    Guid[] AccountIds,
    string[] Types,
    DateTimeOffset[] Times,
    long?[] Sequences,
    long[] Points,
    string?[] Data)
{
    /// <summary>
    /// SQL to put after an outbox row in a from clause. It gives the events, ordered by <c>number</c>.
    /// </summary>
    public const string Events = """
        unnest(ids, account_ids, types, times, sequences, points, data) with ordinality
        as event (id, account_id, type, occurred_at, sequence, points, data, number)
        """;
}

/// <summary>
/// An event in the feed. Its member and its entry are looked up when it is read, so erasure reaches it. An
/// entry's event need not store the id, type and time, which are the entry's.
/// </summary>
internal sealed record EventRow(
    long Position,
    Guid? Id,
    Guid AccountId,
    string? Type,
    DateTimeOffset? OccurredAt,
    DateTimeOffset SequencedAt,
    long? Sequence,
    string? Data)
{
    /// <summary>SQL for the event type of a row of <c>events</c>.</summary>
    public const string TypeOfRow = $"""
        coalesce(events.type, (select '{EventTypes.EntryPrefix}' || type from ledger
                               where account_id = events.account_id and sequence = events.sequence))
        """;
}

/// <summary>The feed's first and last positions. The sequencer locks this one row.</summary>
internal sealed record FeedRow(int Id, long LastPosition, long PrunedThrough);

/// <summary>How far the broker has confirmed the feed, and which instance is publishing it for now.</summary>
internal sealed record RelayRow(int Id, long ConfirmedThrough, DateTimeOffset? LeasedUntil);

/// <param name="Digest">SHA-256 of a message's source and id, which may be long or personal.</param>
internal sealed record InboxRow(byte[] Digest, DateTimeOffset ReceivedAt);

internal sealed class EventTables :
    IEntityTypeConfiguration<OutboxRow>,
    IEntityTypeConfiguration<EventRow>,
    IEntityTypeConfiguration<FeedRow>,
    IEntityTypeConfiguration<RelayRow>,
    IEntityTypeConfiguration<InboxRow>
{
    public void Configure(EntityTypeBuilder<OutboxRow> outbox)
    {
        // Every row is deleted moments after it is written. Truncating the emptied end would lock out writers.
        outbox.ToTable("outbox").HasStorageParameter("vacuum_truncate", false);
        outbox.HasPosition(indexed: false);
        outbox.HasKey(Paging.Position);
    }

    public void Configure(EntityTypeBuilder<EventRow> events)
    {
        events.ToTable("events").IsRarelyAnalyzed();
        events.HasKey(row => row.Position);
        events.Property(row => row.Position).ValueGeneratedNever();
    }

    public void Configure(EntityTypeBuilder<FeedRow> feed) => feed.HasOneRow("feed", new FeedRow(1, 0, 0));

    public void Configure(EntityTypeBuilder<RelayRow> relay) => relay.HasOneRow("relay", new RelayRow(1, 0, null));

    public void Configure(EntityTypeBuilder<InboxRow> inbox)
    {
        inbox.ToTable("inbox").HasKey(row => row.Digest);
        inbox.HasIndex(row => row.ReceivedAt);
    }
}
