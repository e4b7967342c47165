namespace LoyaltyPoints.Infrastructure.Persistence.Events;

/// <summary>
/// The points of one entry type in one quarter of an hour, so that reports need not sum the ledger. Every time zone's
/// days start on a quarter. The sequencer job updates it, so that no operation waits for its rows. A reader must add
/// what is still in the outbox.
/// </summary>
/// <param name="Type">The type of the entries' events.</param>
internal sealed record ActivityRow(DateTimeOffset Slot, string Type, decimal Points)
{
    /// <summary>The slot of a row that has the column <c>occurred_at</c>.</summary>
    public const string SlotOfRow = "date_bin('15 minutes', occurred_at, timestamptz '1800-01-01Z')";

    /// <summary>The table's rows, and more in the same shape for what is still in the outbox.</summary>
    public const string WithWaiting = $"""
        select slot, type, points from activity
        union all select {SlotOfRow}, event.type, event.points from outbox, {OutboxRow.Events} where event.points <> 0
        """;
}

internal sealed class ActivityTable : IEntityTypeConfiguration<ActivityRow>
{
    public void Configure(EntityTypeBuilder<ActivityRow> activity) =>
        activity.ToTable("activity").HasKey(row => new { row.Slot, row.Type });
}
