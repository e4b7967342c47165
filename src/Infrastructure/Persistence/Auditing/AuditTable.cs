using LoyaltyPoints.Domain.Auditing;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace LoyaltyPoints.Infrastructure.Persistence.Auditing;

internal sealed class AuditTable : IEntityTypeConfiguration<AuditRecord>
{
    public void Configure(EntityTypeBuilder<AuditRecord> audit)
    {
        audit.ToTable("audit").IsRarelyAnalyzed();
        audit.HasPosition(indexed: false);
        audit.HasKey(Paging.Position);

        // A member's records are found through their entries. Entry ids rise with time, so this index grows at its
        // end, where one on the account would be written all over.
        audit.HasIndex(record => record.EntryId).IsUnique();
        audit.HasIndex(nameof(AuditRecord.AccountId), Paging.Position)
            .HasFilter("entry_id is null and account_id is not null");
    }
}
