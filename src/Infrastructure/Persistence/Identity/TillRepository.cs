using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Infrastructure.Persistence.Identity;

internal sealed class TillRepository(EfTransactionManager transactions) : ITillRepository
{
    public Task<List<Till>> ListAsync(ITransactionContext? transaction, CancellationToken cancellationToken) =>
        transactions.QueryAsync(
            transaction,
            database => database.Set<Till>().Where(one => one.RemovedAt == null).OrderBy(one => one.Name)
                .ToListAsync(cancellationToken),
            cancellationToken);

    public async Task<Till?> FindBySecretAsync(
        ITransactionContext? transaction, string? secret, CancellationToken cancellationToken) =>
        secret is not null && KeySecret.Hash(secret) is var hash
            ? await transactions.FindAsync<Till>(
                transaction, one => one.SecretHash == hash && one.RemovedAt == null, cancellationToken)
            : null;

    public async Task SaveAsync(ITransactionContext transaction, Till till, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        await database.SaveAsync(till, stored => stored.Id == till.Id, cancellationToken);
    }
}

internal sealed class TillTable : IEntityTypeConfiguration<Till>
{
    public void Configure(EntityTypeBuilder<Till> tills) => tills.ToTable("tills");
}
