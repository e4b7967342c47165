using LoyaltyPoints.Application.Reporting.Unusual;
using LoyaltyPoints.Domain.Monitoring;

namespace LoyaltyPoints.Infrastructure.Persistence.Monitoring;

/// <summary>The stored <see cref="MonitorState"/>.</summary>
internal sealed record MonitorRow(
    int Id, long CheckedThrough, DateTimeOffset PausedUntil, DateTimeOffset MailedThrough);

internal sealed class MonitorTables : IEntityTypeConfiguration<Finding>, IEntityTypeConfiguration<MonitorRow>
{
    public void Configure(EntityTypeBuilder<Finding> findings)
    {
        findings.ToTable("findings");
        findings.Property(finding => finding.Pattern).HasConversion<string>();
        findings.HasIndex(finding => new { finding.AccountId, finding.Day });
        findings.HasIndex(finding => new { finding.Severity, finding.LastAt }).HasFilter("not is_dismissed");
        findings.HasIndex(finding => finding.LastAt);
        findings.HasIndex(finding => finding.MailAt);
    }

    public void Configure(EntityTypeBuilder<MonitorRow> monitor) =>
        monitor.HasOneRow("monitor", new MonitorRow(1, 0, DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch));
}

/// <summary>Follows the event feed, and keeps the findings of unusual activity.</summary>
internal sealed class ActivityCheckJob(ISender sender) : CommandJob(
    sender, new CheckActivity(), """
    select paused_until from monitor
    where id = 1 and checked_through < (select last_position from feed where id = 1)
    """);

/// <summary>Queues the owners' daily mail.</summary>
internal sealed class FindingMailJob(ISender sender)
    : CommandJob(sender, new MailFindings(), FindingRepository.NextMailAt);
