using System.Diagnostics;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Infrastructure.Persistence.GroupCommit;

/// <summary>A queued request: the rest of its MediatR pipeline, and the caller who awaits the response.</summary>
internal abstract class PendingRequest(AccountIntent intent)
{
    public AccountIntent Intent => intent;

    /// <summary>For a member's read of their own account, which names no member id.</summary>
    public Guid? OwnAccount { get; init; }

    public IOperation? Operation { get; init; }

    public IGroupPrefetcher? Prefetcher { get; init; }

    /// <summary>Runs the handler and holds its response. It may be run again after a rollback.</summary>
    public abstract Task RunAsync();

    /// <summary>Gives the caller the response. Call it only after the commit.</summary>
    public abstract void Answer();

    public abstract void Fail(Exception fault);

    /// <summary>A caller can cancel only until its group starts, since a rollback would undo the others.</summary>
    public abstract bool LeaveIfCancelled();
}

internal sealed class PendingRequest<TResponse>(
    AccountIntent intent,
    RequestHandlerDelegate<TResponse> handler,
    CancellationToken cancellationToken) : PendingRequest(intent)
{
    // MediatR takes CancellationToken.None to mean "the caller's token", so the handler gets one that is never fired.
    private static readonly CancellationTokenSource Never = new();

    private readonly TaskCompletionSource<TResponse> reply = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Activity? trace = Activity.Current;
    private TResponse? response;

    public Task<TResponse> Reply => reply.Task;

    public override async Task RunAsync()
    {
        Activity.Current = trace;
        response = await handler(Never.Token);
    }

    public override void Answer() => reply.TrySetResult(response!);

    public override void Fail(Exception fault) => reply.TrySetException(fault);

    public override bool LeaveIfCancelled() =>
        cancellationToken.IsCancellationRequested && reply.TrySetCanceled(cancellationToken);
}
