using System.Diagnostics;
using LoyaltyPoints.Application.Accounts.Operations;
using LoyaltyPoints.Domain.Accounts;
using MediatR;

namespace LoyaltyPoints.Infrastructure.Persistence.GroupCommit;

/// <summary>A request in a lane: the rest of its pipeline, and the caller who waits for the answer.</summary>
internal abstract class PendingRequest(AccountIntent intent)
{
    public AccountIntent Intent => intent;

    /// <summary>Its operation, and any reader that the operation has.</summary>
    public (IGroupPrefetcher? Reader, IOperation Operation) Reading { get; init; }

    /// <summary>Runs the handler and keeps its answer back. It may be run again after a rollback.</summary>
    public abstract Task RunAsync();

    /// <summary>Gives the caller the answer. Only for after the commit.</summary>
    public abstract void Answer();

    public abstract void Fail(Exception fault);

    /// <summary>A caller can withdraw until its group starts, and not after: that would undo its neighbours.</summary>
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
