using LoyaltyPoints.Application.Members;

namespace LoyaltyPoints.Infrastructure.Persistence.GroupCommit;

/// <summary>Lets concurrent reads of members share a snapshot. It starts after all arrived, so none is old.</summary>
internal sealed class GroupReadBehavior<TRequest, TResponse>(EfTransactionManager transactions, ReadBatchQueues queues)
    : IPipelineBehavior<TRequest, TResponse>
    where TRequest : IGroupRead
{
    public Task<TResponse> Handle(
        TRequest query, RequestHandlerDelegate<TResponse> next, CancellationToken cancellationToken)
    {
        if (transactions.IsInTransaction)
        {
            return next(cancellationToken);
        }

        var pending = new PendingRequest<TResponse>(new AccountIntent(query.Member), next, cancellationToken)
        {
            OwnAccount = query.OwnAccount,
        };
        queues.Add(CurrentTenant.Id, pending);
        return pending.Reply;
    }
}
