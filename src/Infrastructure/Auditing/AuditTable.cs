using LoyaltyPoints.Domain.Auditing;
using LoyaltyPoints.Infrastructure.Databases;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace LoyaltyPoints.Infrastructure.Auditing;

internal sealed class AuditTable : IEntityTypeConfiguration<AuditRecord>
{
    public void Configure(EntityTypeBuilder<AuditRecord> audit)
    {
        audit.ToTable("audit");
        audit.HasPosition(indexed: false);
        audit.HasKey(Paging.Position);
        audit.HasIndex(nameof(AuditRecord.AccountId), Paging.Position);
    }
}
