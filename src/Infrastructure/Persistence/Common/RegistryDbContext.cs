using Microsoft.EntityFrameworkCore.Design;

namespace LoyaltyPoints.Infrastructure.Persistence.Common;

/// <summary>Owns the registry's migrations. Queries go through <see cref="LoyaltyDbContext"/>.</summary>
internal sealed class RegistryDbContext(DbContextOptions<RegistryDbContext> options) : DbContext(options)
{
    protected override void ConfigureConventions(ModelConfigurationBuilder conventions) =>
        ColumnTypes.Apply(conventions);

    protected override void OnModelCreating(ModelBuilder model)
    {
        model.ApplyConfigurationsFromAssembly(
            typeof(RegistryDbContext).Assembly, tables => tables.IsAssignableTo(typeof(IRegistryTables)));

        // Only TenantLock uses it, in SQL.
        model.Entity<TenantRow>().Property<Guid>("Generation").HasDefaultValueSql("gen_random_uuid()");
    }

    /// <inheritdoc cref="LoyaltyDbContext.Offline"/>
    internal sealed class Offline : IDesignTimeDbContextFactory<RegistryDbContext>
    {
        public RegistryDbContext CreateDbContext(string[] args) => new(ContextOptions.For<RegistryDbContext>(null));
    }
}
