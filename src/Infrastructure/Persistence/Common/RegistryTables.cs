namespace LoyaltyPoints.Infrastructure.Persistence.Common;

/// <param name="Migration">The last migration of its schema, so that start-up need not visit each tenant.</param>
internal sealed record TenantRow(TenantId Id, DateTimeOffset CreatedAt, string Migration);

internal sealed record HostRow(string Host, TenantId TenantId);

/// <summary>Marks the configuration of tables that all tenants share.</summary>
internal interface IRegistryTables;

internal sealed class RegistryTables
    : IRegistryTables, IEntityTypeConfiguration<TenantRow>, IEntityTypeConfiguration<HostRow>
{
    public void Configure(EntityTypeBuilder<TenantRow> tenants) =>
        tenants.ToTable("tenants", SchemaNames.Registry).HasPosition();

    public void Configure(EntityTypeBuilder<HostRow> hosts)
    {
        hosts.ToTable("hosts", SchemaNames.Registry).HasKey(host => host.Host);
        hosts.HasOne<TenantRow>().WithMany().HasForeignKey(host => host.TenantId);
    }
}
