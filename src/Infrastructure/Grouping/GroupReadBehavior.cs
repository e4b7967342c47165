using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Infrastructure.Databases;
using MediatR;

namespace LoyaltyPoints.Infrastructure.Grouping;

/// <summary>
/// Lets concurrent balance reads share a snapshot. It starts after they all arrived, so none is stale.
/// </summary>
internal sealed class GroupReadBehavior<TRequest, TResponse>(EfTransactionManager transactions, ReadLanes lanes)
    : IPipelineBehavior<TRequest, TResponse>
    where TRequest : IBalanceRead
{
    public Task<TResponse> Handle(
        TRequest query, RequestHandlerDelegate<TResponse> next, CancellationToken cancellation)
    {
        if (transactions.IsInTransaction)
        {
            return next(cancellation);
        }

        var waiter = new Waiter<TResponse>(new AccountIntent(query.Member), next, cancellation);
        lanes.Add(CurrentTenant.Id, waiter);
        return waiter.Reply;
    }
}
