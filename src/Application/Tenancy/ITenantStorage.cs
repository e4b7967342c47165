namespace LoyaltyPoints.Application.Tenancy;

public interface ITenantStorage
{
    Task<TenantContents> CountAsync(CancellationToken cancellationToken);

    /// <summary>
    /// Blocks all other work in the tenant, saves a backup, and runs the change in a transaction, passing it the
    /// backup's path. So the backup has every earlier commit. If it fails, the change is not run.
    /// </summary>
    /// <returns>The backup's path.</returns>
    Task<string> ChangeAfterBackupAsync(
        Func<ITransactionContext, string, Task> change, CancellationToken cancellationToken);

    /// <summary>Removes everything but the settings, including outbound jobs.</summary>
    Task EmptyAsync(ITransactionContext transaction, CancellationToken cancellationToken);

    Task DeleteAsync(ITransactionContext transaction, CancellationToken cancellationToken);

    /// <summary>Replaces everything, including settings. A rollback does not undo it.</summary>
    Task RestoreAsync(ITransactionContext transaction, string file, CancellationToken cancellationToken);
}

/// <param name="ShopCodes">Open vouchers whose codes are in a connected shop.</param>
/// <param name="Backups">How many of the tenant's backups are in this instance's data folder.</param>
public sealed record TenantContents(long Members, long Entries, long ShopCodes, int Backups);

/// <param name="Backup">The file with the tenant as it was just before.</param>
public sealed record TenantBackup(string Backup);
