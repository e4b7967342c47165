namespace LoyaltyPoints.Application.Imports.Uploads;

/// <summary>Stores uploads, and their files in numbered parts.</summary>
public interface IUploadRepository
{
    Task<Upload?> FindAsync(ITransactionContext? transaction, Guid id, CancellationToken cancellationToken);

    Task<Upload?> LockAsync(ITransactionContext transaction, Guid id, CancellationToken cancellationToken);

    /// <summary>Locks the upload that has been due longest.</summary>
    Task<Upload?> LockDueAsync(
        ITransactionContext transaction, DateTimeOffset now, CancellationToken cancellationToken);

    Task SaveAsync(ITransactionContext transaction, Upload upload, CancellationToken cancellationToken);

    /// <summary>Removes its file too.</summary>
    Task DeleteAsync(ITransactionContext transaction, Guid id, CancellationToken cancellationToken);

    Task AddPartAsync(
        ITransactionContext transaction, Guid id, int number, byte[] bytes, CancellationToken cancellationToken);

    Task<byte[]?> FindPartAsync(
        ITransactionContext? transaction, Guid id, int number, CancellationToken cancellationToken);

    /// <summary>Removes their files, and all that reports quote of them.</summary>
    Task EraseContentsAsync(ITransactionContext transaction, List<Guid> ids, CancellationToken cancellationToken);
}

internal static class UploadFiles
{
    /// <returns>False if the file is gone.</returns>
    public static async Task<bool> CopyFileAsync(
        this IUploadRepository uploads, Upload upload, Stream copy, CancellationToken cancellationToken)
    {
        var number = 0;
        while (await uploads.FindPartAsync(null, upload.Id, number++, cancellationToken) is { } part)
        {
            await copy.WriteAsync(part, cancellationToken);
        }

        return !upload.IsErased && copy.Length == upload.Bytes;
    }
}
