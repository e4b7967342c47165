namespace LoyaltyPoints.Infrastructure.Persistence.Identity;

internal sealed record OperatorKeyRow(int Id, byte[] SecretHash);

internal sealed record KeyRingRow(DateTimeOffset AddedAt, string Xml);

internal sealed class SharedKeyTables
    : IRegistryTables, IEntityTypeConfiguration<OperatorKeyRow>, IEntityTypeConfiguration<KeyRingRow>
{
    public void Configure(EntityTypeBuilder<OperatorKeyRow> keys) =>
        keys.ToTable("operator_key", SchemaNames.Registry).Property(key => key.Id).ValueGeneratedNever();

    public void Configure(EntityTypeBuilder<KeyRingRow> ring) =>
        ring.ToTable("key_ring", SchemaNames.Registry).HasKey(key => key.AddedAt);
}
