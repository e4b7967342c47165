using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Infrastructure.Persistence.Identity;

internal sealed class KeyRepository(EfTransactionManager transactions) : IKeyRepository
{
    public Task<ApiKey?> FindByHashAsync(
        ITransactionContext? transaction, byte[] secretHash, CancellationToken cancellationToken) =>
        transactions.FindAsync<ApiKey>(transaction, key => key.SecretHash == secretHash, cancellationToken);

    public Task<ApiKey?> LockAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken) =>
        transaction.LockAsync<ApiKey>($"select * from keys where id = {id} for update", cancellationToken);

    public async Task SaveAsync(ITransactionContext transaction, ApiKey key, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        await database.SaveAsync(key, stored => stored.Id == key.Id, cancellationToken);
    }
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
