namespace LoyaltyPoints.Application.Imports.Uploads;

/// <summary>Stores a file and queues its import.</summary>
public sealed record UploadImport(Stream File, ImportOptions Options, Actor Actor) : IRequest<Result<ImportView>>
{
    public static Refusal TooLarge { get; } = new(RefusalCode.TooLarge, BadFileException.TooLarge.Message);
}

internal sealed class UploadImportValidator : AbstractValidator<UploadImport>
{
    public UploadImportValidator(IValidator<ImportOptions> options) =>
        RuleFor(command => command.Options).SetValidator(options).OverridePropertyName("");
}

internal sealed class UploadImportHandler(
    ITransactionManager transactions, IUploadRepository uploads, TimeProvider clock)
    : IRequestHandler<UploadImport, Result<ImportView>>
{
    private const int PartBytes = 1 << 20;

    public async Task<Result<ImportView>> Handle(UploadImport command, CancellationToken cancellationToken)
    {
        var (file, options, actor) = command;
        var now = clock.Now();
        var upload = new Upload
        {
            Id = Guid.CreateVersion7(),
            CreatedAt = now,
            Actor = actor.Name,
            Options = options,
            DueAt = now + Upload.Retention,
        };
        await transactions.InTransactionAsync(
            transaction => uploads.SaveAsync(transaction, upload, cancellationToken), cancellationToken);

        var bytes = await StoreAsync(file, upload.Id, cancellationToken);
        var result = await transactions.InTransactionAsync<Result<ImportView>>(async transaction =>
        {
            var refusal = bytes > ITableReader.MaxBytes ? UploadImport.TooLarge
                : bytes == 0 ? Refusal.Invalid("body", "must be the file to import")
                : await uploads.LockAsync(transaction, upload.Id, cancellationToken) is not { IsErased: false }
                    ? Upload.Erased
                : null;
            if (refusal is not null)
            {
                return refusal;
            }

            var queued = upload.Queued(options, actor, clock.Now()) with { Bytes = bytes };
            await uploads.SaveAsync(transaction, queued, cancellationToken);
            return queued.ToView();
        }, cancellationToken);
        if (result.IsRefused)
        {
            await transactions.InTransactionAsync(
                transaction => uploads.DeleteAsync(transaction, upload.Id, cancellationToken), cancellationToken);
        }

        return result;
    }

    /// <summary>A transaction for each part, so that none waits for the network.</summary>
    private async Task<long> StoreAsync(Stream file, Guid id, CancellationToken cancellationToken)
    {
        var (buffer, bytes) = (new byte[PartBytes], 0L);
        for (var number = 0; bytes <= ITableReader.MaxBytes; number++)
        {
            var part =
                buffer[..await file.ReadAtLeastAsync(buffer, PartBytes, throwOnEndOfStream: false, cancellationToken)];
            if (part.Length == 0)
            {
                break;
            }

            await transactions.InTransactionAsync(
                transaction => uploads.AddPartAsync(transaction, id, number, part, cancellationToken),
                cancellationToken);
            bytes += part.Length;
        }

        return bytes;
    }
}
