namespace LoyaltyPoints.Application.Uploads;

/// <summary>Stores uploads, and their files in numbered parts.</summary>
public interface IUploadRepository
{
    Task<Upload?> FindAsync(ITransactionContext? transaction, Guid id, CancellationToken cancellation);

    Task<Upload?> LockAsync(ITransactionContext transaction, Guid id, CancellationToken cancellation);

    /// <summary>Locks the upload that has been due longest.</summary>
    Task<Upload?> LockDueAsync(ITransactionContext transaction, DateTimeOffset now, CancellationToken cancellation);

    Task SaveAsync(ITransactionContext transaction, Upload upload, CancellationToken cancellation);

    /// <summary>Removes its file too.</summary>
    Task DeleteAsync(ITransactionContext transaction, Guid id, CancellationToken cancellation);

    Task AddPartAsync(
        ITransactionContext transaction, Guid id, int number, byte[] bytes, CancellationToken cancellation);

    Task<byte[]?> FindPartAsync(ITransactionContext? transaction, Guid id, int number, CancellationToken cancellation);

    /// <summary>Removes their files, and all that reports quote of them.</summary>
    Task EraseContentsAsync(ITransactionContext transaction, List<Guid> ids, CancellationToken cancellation);
}

internal static class UploadFiles
{
    /// <returns>False if the file is gone.</returns>
    public static async Task<bool> CopyFileAsync(
        this IUploadRepository uploads, Upload upload, Stream copy, CancellationToken cancellation)
    {
        for (var number = 0; await uploads.FindPartAsync(null, upload.Id, number, cancellation) is { } part; number++)
        {
            await copy.WriteAsync(part, cancellation);
        }

        return !upload.IsErased && copy.Length == upload.Bytes;
    }
}
