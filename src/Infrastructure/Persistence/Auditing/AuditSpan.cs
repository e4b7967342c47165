using NpgsqlTypes;

namespace LoyaltyPoints.Infrastructure.Persistence.Auditing;

/// <summary>
/// Where the records of one actor, action and location lie in one block of the audit log's positions. It stands in for
/// indexes on the log, which every earn would pay for. <see cref="AuditSpanJob"/> adds a block once it is full, so a
/// reader must also scan the log from <see cref="TailStart"/> on.
/// </summary>
/// <param name="Actor">Empty, as is the action, for the span of the whole block.</param>
/// <param name="Kind">The action up to its first dot.</param>
/// <param name="Positions">Each of a few records, or else one range from the first to the last.</param>
internal sealed record AuditSpan(
    long Block,
    long FirstPosition,
    string Actor,
    string Action,
    string Kind,
    string? Location,
    DateTimeOffset FirstAt,
    DateTimeOffset LastAt,
    NpgsqlRange<long>[] Positions)
{
    /// <summary>The positions in a block, as SQL. The stored spans depend on it.</summary>
    public const string BlockLength = "8192";

    /// <summary>SQL for the first position that no span covers.</summary>
    public const string TailStart =
        $"(select (coalesce(max(block), -1) + 1) * {BlockLength} from audit_spans where actor = '')";
}

internal sealed class AuditSpanTable : IEntityTypeConfiguration<AuditSpan>
{
    public void Configure(EntityTypeBuilder<AuditSpan> spans)
    {
        spans.ToTable("audit_spans").HasKey(span => new { span.Actor, span.Block, span.FirstPosition });
        spans.HasIndex(span => new { span.Kind, span.Block });
        spans.HasIndex(span => new { span.Location, span.Block });
        spans.Property(span => span.Positions).HasColumnType("int8multirange");
    }
}
