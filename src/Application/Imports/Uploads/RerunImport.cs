namespace LoyaltyPoints.Application.Imports.Uploads;

/// <summary>Queues a stored file again with other options, such as for real after a dry run.</summary>
public sealed record RerunImport(Guid Id, ImportOptions Options, Actor Actor) : IRequest<Result<ImportView>>;

internal sealed class RerunImportValidator : AbstractValidator<RerunImport>
{
    public RerunImportValidator(IValidator<ImportOptions> options) =>
        RuleFor(command => command.Options).SetValidator(options).OverridePropertyName("");
}

internal sealed class RerunImportHandler(
    ITransactionManager transactions, IUploadRepository uploads, TimeProvider clock)
    : IRequestHandler<RerunImport, Result<ImportView>>
{
    public Task<Result<ImportView>> Handle(RerunImport command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<ImportView>>(async transaction =>
        {
            var upload = await uploads.LockAsync(transaction, command.Id, cancellationToken);
            if (upload is not { IsErased: false, Status: ImportStatus.Done or ImportStatus.Failed })
            {
                return upload is null ? Upload.NotFound
                    : upload.IsErased ? Upload.Erased
                    : new Refusal(RefusalCode.ImportRunning, "The import has not ended. Wait until it has.");
            }

            var queued = upload.Queued(command.Options, command.Actor, clock.Now());
            await uploads.SaveAsync(transaction, queued, cancellationToken);
            return queued.ToView();
        }, cancellationToken);
}
