using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Infrastructure.Persistence.GroupCommit;

/// <summary>Lets concurrent balance reads share a snapshot. It starts after all arrived, so none is stale.</summary>
internal sealed class GroupReadBehavior<TRequest, TResponse>(EfTransactionManager transactions, ReadBatchQueues queues)
    : IPipelineBehavior<TRequest, TResponse>
    where TRequest : IBalanceRead
{
    public Task<TResponse> Handle(
        TRequest query, RequestHandlerDelegate<TResponse> next, CancellationToken cancellationToken)
    {
        if (transactions.IsInTransaction)
        {
            return next(cancellationToken);
        }

        var pending = new PendingRequest<TResponse>(new AccountIntent(query.Member), next, cancellationToken);
        queues.Add(CurrentTenant.Id, pending);
        return pending.Reply;
    }
}
