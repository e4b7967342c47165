using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Infrastructure.Persistence.Identity;

internal sealed class LocationRepository(EfTransactionManager transactions) : ILocationRepository
{
    public Task<List<Location>> ListAsync(ITransactionContext? transaction, CancellationToken cancellationToken) =>
        transactions.QueryAsync(
            transaction,
            database => database.Set<Location>().OrderBy(one => one.Name).ToListAsync(cancellationToken),
            cancellationToken);

    public async Task SaveAsync(ITransactionContext transaction, Location location, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        await database.SaveAsync(location, stored => stored.Id == location.Id, cancellationToken);
    }
}

internal sealed class LocationTable : IEntityTypeConfiguration<Location>
{
    public void Configure(EntityTypeBuilder<Location> locations) => locations.ToTable("locations").HasPosition();
}
