namespace LoyaltyPoints.Application.Imports.Uploads;

/// <summary>Runs the next queued or abandoned upload, or deletes an expired one, if there is any.</summary>
public sealed record RunDueUpload : IRequest<Result<Unit>>;

internal sealed class RunDueUploadHandler(
    ITransactionManager transactions,
    IUploadRepository uploads,
    IScratchSpace scratch,
    ISender sender,
    TimeProvider clock)
    : IRequestHandler<RunDueUpload, Result<Unit>>
{
    private const int MaxStarts = 5;

    // If a slow instance's import is taken over, both run until its next heartbeat. References prevent doubles.
    private static readonly TimeSpan Lease = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(500);

    public async Task<Result<Unit>> Handle(RunDueUpload command, CancellationToken cancellationToken)
    {
        var upload = await transactions.InTransactionAsync(
            transaction => ClaimAsync(transaction, cancellationToken), cancellationToken);
        if (upload is null)
        {
            return Unit.Value;
        }

        var (done, total, held) = (0L, 0L, upload);
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var running = Task.Run(() => ImportAsync(upload, (a, b) => (done, total) = (a, b), ending.Token), ending.Token);
        try
        {
            while (await Task.WhenAny(running, Task.Delay(Heartbeat, CancellationToken.None)) != running)
            {
                held = await UpdateAsync(
                    held, stored => stored with { Done = done, Total = total, DueAt = clock.Now() + Lease });
                if (held is null)
                {
                    return Unit.Value;
                }
            }
        }
        finally
        {
            await ending.CancelAsync();
            await ((Task)running).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        var report = await running;
        await UpdateAsync(held, stored => stored.Ended(report, clock.Now()) with { Done = done, Total = total });
        return Unit.Value;
    }

    private async Task<Upload?> ClaimAsync(ITransactionContext transaction, CancellationToken cancellationToken)
    {
        var due = await uploads.LockDueAsync(transaction, clock.Now(), cancellationToken);
        if (due is { Status: ImportStatus.Queued or ImportStatus.Running })
        {
            due = due with { Status = ImportStatus.Running, Starts = due.Starts + 1, DueAt = clock.Now() + Lease };
            await uploads.SaveAsync(transaction, due, cancellationToken);
            return due;
        }

        if (due is not null)
        {
            await uploads.DeleteAsync(transaction, due.Id, cancellationToken);
        }

        return null;
    }

    private async Task<ImportReport> ImportAsync(
        Upload upload, Action<long, long> onProgress, CancellationToken cancellationToken)
    {
        await using var file = scratch.NewFile();
        var error = upload.Starts > MaxStarts
            ? "The import was interrupted again and again. Running it again finishes it."
            : !await uploads.CopyFileAsync(upload, file, cancellationToken) ? Upload.Erased.Detail
            : null;
        var actor = new Actor(upload.Actor) { Location = upload.Location };
        return error is not null
            ? new ImportReport { Error = error, DryRun = upload.Options.DryRun }
            : (await sender.Send(new ImportFile(file, upload.Options, actor, onProgress), cancellationToken)).Value;
    }

    /// <returns>Null if the import was cancelled or taken over, so that this run must end.</returns>
    private Task<Upload?> UpdateAsync(Upload held, Func<Upload, Upload> change) =>
        transactions.InTransactionAsync(async transaction =>
        {
            var stored = await uploads.LockAsync(transaction, held.Id, CancellationToken.None);
            if (stored is not { Status: ImportStatus.Running } || stored.DueAt != held.DueAt)
            {
                return null;
            }

            var changed = stored.IsErased ? change(stored).WithoutContents() : change(stored);
            await uploads.SaveAsync(transaction, changed, CancellationToken.None);
            return changed;
        });
}
