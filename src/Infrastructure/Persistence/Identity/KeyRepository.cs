using LoyaltyPoints.Domain.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace LoyaltyPoints.Infrastructure.Persistence.Identity;

internal sealed class KeyRepository(EfTransactionManager transactions) : IKeyRepository, IListQueries<ApiKey>
{
    public Task<ApiKey?> FindByHashAsync(
        ITransactionContext? transaction, byte[] secretHash, CancellationToken cancellationToken) =>
        transactions.QueryAsync(
            transaction,
            database =>
                database.Set<ApiKey>().SingleOrDefaultAsync(key => key.SecretHash == secretHash, cancellationToken),
            cancellationToken);

    public async Task<ApiKey?> LockAsync(
        ITransactionContext transaction, string id, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        return await database.Set<ApiKey>()
            .FromSql($"select * from keys where id = {id} for update")
            .SingleOrDefaultAsync(cancellationToken);
    }

    public async Task SaveAsync(ITransactionContext transaction, ApiKey key, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        var exists = await database.Set<ApiKey>().AnyAsync(stored => stored.Id == key.Id, cancellationToken);
        await database.SaveAsync(key, exists, cancellationToken);
    }

    public Task<Page<ApiKey>> ListAsync(
        ITransactionContext? transaction, PageRequest page, CancellationToken cancellationToken) =>
        transactions.QueryAsync(
            transaction, database => database.Set<ApiKey>().ToPageAsync(page, cancellationToken), cancellationToken);
}

internal sealed class KeyTable : IEntityTypeConfiguration<ApiKey>
{
    public void Configure(EntityTypeBuilder<ApiKey> keys)
    {
        keys.ToTable("keys").HasPosition();
        keys.Property(key => key.Scopes).AsJson();
        keys.HasIndex(key => key.SecretHash).IsUnique();
    }
}
