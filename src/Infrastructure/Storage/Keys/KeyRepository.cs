using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Keys;
using LoyaltyPoints.Infrastructure.Databases;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace LoyaltyPoints.Infrastructure.Storage.Keys;

internal sealed class KeyRepository(EfTransactionManager transactions) : IKeyRepository, IListQueries<ApiKey>
{
    public Task<ApiKey?> FindByHashAsync(
        ITransactionContext? transaction, byte[] secretHash, CancellationToken cancellation) =>
        transactions.QueryAsync(
            transaction,
            database => database.Set<ApiKey>().SingleOrDefaultAsync(key => key.SecretHash == secretHash, cancellation),
            cancellation);

    public async Task<ApiKey?> LockAsync(ITransactionContext transaction, string id, CancellationToken cancellation)
    {
        var database = await transaction.WritableAsync(cancellation);
        return await database.Set<ApiKey>()
            .FromSql($"select * from keys where id = {id} for update")
            .SingleOrDefaultAsync(cancellation);
    }

    public async Task SaveAsync(ITransactionContext transaction, ApiKey key, CancellationToken cancellation)
    {
        var database = await transaction.WritableAsync(cancellation);
        var exists = await database.Set<ApiKey>().AnyAsync(stored => stored.Id == key.Id, cancellation);
        await database.SaveAsync(key, exists, cancellation);
    }

    public Task<Page<ApiKey>> ListAsync(
        ITransactionContext? transaction, PageRequest page, CancellationToken cancellation) =>
        transactions.QueryAsync(
            transaction, database => database.Set<ApiKey>().ToPageAsync(page, cancellation), cancellation);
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
