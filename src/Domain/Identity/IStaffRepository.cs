namespace LoyaltyPoints.Domain.Identity;

public interface IStaffRepository
{
    /// <summary>Everyone by name, also those who were removed.</summary>
    Task<List<StaffAccount>> ListAsync(ITransactionContext? transaction, CancellationToken cancellationToken);

    Task<StaffAccount?> FindAsync(ITransactionContext? transaction, string id, CancellationToken cancellationToken);

    /// <summary>Among those who have not been removed.</summary>
    Task<StaffAccount?> LockByEmailAsync(
        ITransactionContext transaction, string email, CancellationToken cancellationToken);

    Task<StaffAccount?> LockAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken);

    /// <summary>Waits for any other transaction that has called it, so that changes of staff take turns.</summary>
    Task LockRosterAsync(ITransactionContext transaction, CancellationToken cancellationToken);

    Task SaveAsync(ITransactionContext transaction, StaffAccount account, CancellationToken cancellationToken);
}

public interface IStaffSessionRepository
{
    Task<StaffSession?> FindAsync(
        ITransactionContext transaction, byte[] secretHash, CancellationToken cancellationToken);

    /// <summary>Also deletes the person's sessions that had ended when this one started.</summary>
    Task SaveAsync(ITransactionContext transaction, StaffSession session, CancellationToken cancellationToken);

    Task DeleteAsync(ITransactionContext transaction, byte[] secretHash, CancellationToken cancellationToken);

    Task DeleteAllAsync(ITransactionContext transaction, string staffId, CancellationToken cancellationToken);
}

public interface ITillRepository
{
    /// <summary>Those that have not been removed, by name.</summary>
    Task<List<Till>> ListAsync(ITransactionContext? transaction, CancellationToken cancellationToken);

    /// <summary>Null also if it was removed.</summary>
    Task<Till?> FindBySecretAsync(
        ITransactionContext? transaction, string? secret, CancellationToken cancellationToken);

    Task SaveAsync(ITransactionContext transaction, Till till, CancellationToken cancellationToken);
}
