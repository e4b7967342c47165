using LoyaltyPoints.Domain.Stamps;

namespace LoyaltyPoints.Infrastructure.Persistence.Stamps;

internal sealed class StampTable : IEntityTypeConfiguration<StampEntry>
{
    public void Configure(EntityTypeBuilder<StampEntry> entries)
    {
        entries.ToTable("stamp_entries").IsRarelyAnalyzed();
        entries.HasPosition(indexed: false);
        entries.HasKey(nameof(StampEntry.AccountId), Paging.Position);
        entries.HasIndex(entry => entry.Purchase);
    }
}
