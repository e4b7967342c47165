using System.Linq.Expressions;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Infrastructure.Persistence.Identity;

internal sealed class StaffSessionRepository(EfTransactionManager transactions) : IStaffSessionRepository
{
    public Task<StaffSession?> FindAsync(
        ITransactionContext transaction, byte[] secretHash, CancellationToken cancellationToken) =>
        transactions.FindAsync<StaffSession>(transaction, one => one.SecretHash == secretHash, cancellationToken);

    public async Task SaveAsync(
        ITransactionContext transaction, StaffSession session, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        var ended = session.StartedAt - StaffSession.Life;
        await database.SaveAsync(session, stored => stored.SecretHash == session.SecretHash, cancellationToken);
        await DeleteAsync(
            transaction, one => one.StaffId == session.StaffId && one.StartedAt < ended, cancellationToken);
    }

    public Task DeleteAsync(ITransactionContext transaction, byte[] secretHash, CancellationToken cancellationToken) =>
        DeleteAsync(transaction, one => one.SecretHash == secretHash, cancellationToken);

    public Task DeleteAllAsync(ITransactionContext transaction, string staffId, CancellationToken cancellationToken) =>
        DeleteAsync(transaction, one => one.StaffId == staffId, cancellationToken);

    private static async Task DeleteAsync(
        ITransactionContext transaction, Expression<Func<StaffSession, bool>> matches,
        CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        await database.Set<StaffSession>().Where(matches).ExecuteDeleteAsync(cancellationToken);
    }
}

internal sealed class StaffSessionTable : IEntityTypeConfiguration<StaffSession>
{
    public void Configure(EntityTypeBuilder<StaffSession> sessions) =>
        sessions.ToTable("staff_sessions").HasKey(one => one.SecretHash);
}
