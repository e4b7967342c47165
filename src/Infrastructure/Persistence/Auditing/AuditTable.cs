using LoyaltyPoints.Domain.Auditing;

namespace LoyaltyPoints.Infrastructure.Persistence.Auditing;

internal sealed class AuditTable : IEntityTypeConfiguration<AuditRecord>
{
    public void Configure(EntityTypeBuilder<AuditRecord> audit)
    {
        audit.ToTable("audit").IsRarelyAnalyzed();
        audit.HasPosition(indexed: false);
        audit.HasKey(Paging.Position);

        // A member's records are found through their entries. Entry ids rise with time, so inserts go to the end of
        // this index; in one on the account they would be scattered.
        audit.HasIndex(record => record.EntryId).IsUnique();
        audit.HasIndex(nameof(AuditRecord.AccountId), Paging.Position)
            .HasFilter("entry_id is null and account_id is not null");
    }
}
