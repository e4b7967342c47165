using LoyaltyPoints.Domain.Tenancy;
using LoyaltyPoints.Infrastructure.Databases;
using Microsoft.EntityFrameworkCore;

namespace LoyaltyPoints.Infrastructure.Tenancy;

/// <param name="Migration">The last migration of its schema, so that start-up need not visit each tenant.</param>
internal sealed record TenantRow(TenantId Id, DateTimeOffset CreatedAt, string Migration);

internal sealed record HostRow(string Host, TenantId TenantId);

internal sealed record OperatorKeyRow(int Id, byte[] SecretHash);

internal sealed record KeyRingRow(DateTimeOffset AddedAt, string Xml);

internal static class RegistryTables
{
    public static void Add(ModelBuilder model)
    {
        model.Entity<TenantRow>().ToTable("tenants", Schemas.Registry).HasPosition();
        model.Entity<HostRow>(hosts =>
        {
            hosts.ToTable("hosts", Schemas.Registry).HasKey(host => host.Host);
            hosts.HasOne<TenantRow>().WithMany().HasForeignKey(host => host.TenantId);
        });
        model.Entity<KeyRingRow>().ToTable("key_ring", Schemas.Registry).HasKey(key => key.AddedAt);
        model.Entity<OperatorKeyRow>()
            .ToTable("operator_key", Schemas.Registry)
            .Property(key => key.Id).ValueGeneratedNever();
    }
}
