namespace LoyaltyPoints.Application.Imports.Uploads;

/// <summary>Fails a queued or running import. Whichever instance runs it stops at its next heartbeat.</summary>
public sealed record CancelImport(Guid Id) : IRequest<Result<ImportView>>;

internal sealed class CancelImportHandler(
    ITransactionManager transactions, IUploadRepository uploads, TimeProvider clock)
    : IRequestHandler<CancelImport, Result<ImportView>>
{
    private const string Error =
        "The import was cancelled. The members done so far stay, and running it again finishes it.";

    public Task<Result<ImportView>> Handle(CancelImport command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<ImportView>>(async transaction =>
        {
            var upload = await uploads.LockAsync(transaction, command.Id, cancellationToken);
            if (upload is { Status: ImportStatus.Queued or ImportStatus.Running })
            {
                upload = upload.Ended(new() { Error = Error, DryRun = upload.Options.DryRun }, clock.Now());
                await uploads.SaveAsync(transaction, upload, cancellationToken);
            }

            return upload is null ? Upload.NotFound : upload.ToView();
        }, cancellationToken);
}
