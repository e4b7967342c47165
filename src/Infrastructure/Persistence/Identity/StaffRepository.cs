using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Infrastructure.Persistence.Identity;

internal sealed class StaffRepository(EfTransactionManager transactions) : IStaffRepository
{
    // Orders take the slots from 0 up.
    private const string LockRoster = "select pg_advisory_xact_lock(hashtext(current_schema), -1)";

    public Task<List<StaffAccount>> ListAsync(ITransactionContext? transaction, CancellationToken cancellationToken) =>
        transactions.QueryAsync(
            transaction,
            database => database.Set<StaffAccount>().OrderBy(one => one.Name).ToListAsync(cancellationToken),
            cancellationToken);

    public Task<StaffAccount?> FindAsync(
        ITransactionContext? transaction, string id, CancellationToken cancellationToken) =>
        transactions.FindAsync<StaffAccount>(transaction, one => one.Id == id, cancellationToken);

    public Task<StaffAccount?> LockByEmailAsync(
        ITransactionContext transaction, string email, CancellationToken cancellationToken) =>
        transaction.LockAsync<StaffAccount>(
            $"select * from staff where email = {email} and removed_at is null for update", cancellationToken);

    public Task<StaffAccount?> LockAsync(
        ITransactionContext transaction, string id, CancellationToken cancellationToken) =>
        transaction.LockAsync<StaffAccount>($"select * from staff where id = {id} for update", cancellationToken);

    public Task LockRosterAsync(ITransactionContext transaction, CancellationToken cancellationToken) =>
        EfTransactionContext.ForWriting(transaction).ListAsync(LockRoster, _ => true, [], cancellationToken);

    public async Task SaveAsync(
        ITransactionContext transaction, StaffAccount account, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        await database.SaveAsync(account, stored => stored.Id == account.Id, cancellationToken);
    }
}

internal sealed class StaffTable : IEntityTypeConfiguration<StaffAccount>
{
    public void Configure(EntityTypeBuilder<StaffAccount> staff)
    {
        staff.ToTable("staff");
        staff.Property(one => one.Role).HasConversion<string>();
        staff.Property(one => one.Locations).AsJson();
        staff.Property(one => one.Credentials).AsJson();
        staff.HasIndex(one => one.Email).IsUnique().HasFilter("removed_at is null");
    }
}
