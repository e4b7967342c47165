using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Infrastructure.Persistence.GroupCommit;

/// <summary>Lets concurrent operations share a transaction, which their handlers join as a nested call.</summary>
internal sealed class GroupCommitBehavior<TRequest, TResponse>(
    EfTransactionManager transactions, CommandBatchQueues queues, IGroupPrefetcher<TRequest>? prefetcher = null)
    : IPipelineBehavior<TRequest, TResponse>
    where TRequest : IOperation
{
    public Task<TResponse> Handle(
        TRequest command, RequestHandlerDelegate<TResponse> next, CancellationToken cancellationToken)
    {
        if (transactions.IsInTransaction)
        {
            return next(cancellationToken);
        }

        if (!command.IsSingleAccount)
        {
            return RunAloneAsync(next, cancellationToken);
        }

        var pending = new PendingRequest<TResponse>(command.Intent, next, cancellationToken)
        {
            Operation = command,
            Prefetcher = prefetcher,
        };
        queues.Add(CurrentTenant.Id, pending);
        return pending.Reply;
    }

    private async Task<TResponse> RunAloneAsync(
        RequestHandlerDelegate<TResponse> next, CancellationToken cancellationToken)
    {
        using var lease = await queues.Blocking.EnterAsync(CurrentTenant.Id, cancellationToken);
        return await next(cancellationToken);
    }
}
