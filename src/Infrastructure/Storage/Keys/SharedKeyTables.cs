using LoyaltyPoints.Infrastructure.Databases;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace LoyaltyPoints.Infrastructure.Storage.Keys;

internal sealed record OperatorKeyRow(int Id, byte[] SecretHash);

internal sealed record KeyRingRow(DateTimeOffset AddedAt, string Xml);

internal sealed class SharedKeyTables
    : IRegistryTables, IEntityTypeConfiguration<OperatorKeyRow>, IEntityTypeConfiguration<KeyRingRow>
{
    public void Configure(EntityTypeBuilder<OperatorKeyRow> keys) =>
        keys.ToTable("operator_key", Schemas.Registry).Property(key => key.Id).ValueGeneratedNever();

    public void Configure(EntityTypeBuilder<KeyRingRow> ring) =>
        ring.ToTable("key_ring", Schemas.Registry).HasKey(key => key.AddedAt);
}
