using System.Collections.Concurrent;
using LoyaltyPoints.Infrastructure.Persistence.Accounts;
using LoyaltyPoints.Infrastructure.Persistence.MemberPortal;

namespace LoyaltyPoints.Infrastructure.Persistence.GroupCommit;

/// <summary>A queue of balance reads for each tenant, and a second for reads that exceed the row budget.</summary>
internal sealed class ReadBatchQueues(EfTransactionManager transactions, InfrastructureSettings settings)
{
    private readonly ConcurrentDictionary<TenantId, BatchQueue> byTenant = new();

    public void Add(TenantId tenant, PendingRequest pending) =>
        byTenant.GetOrAdd(tenant, static (id, self) => self.Create(id), this).Add(pending);

    private static async Task ReadAheadAsync(EfTransactionContext snapshot, List<PendingRequest> group)
    {
        if (group.FindAll(pending => pending.OwnAccount is null) is [_, ..] byMember)
        {
            await MemberIdentityMap.ReadAheadAsync(
                snapshot, byMember.Select(pending => pending.Intent.Member), CancellationToken.None);
        }

        if (group.Select(pending => pending.OwnAccount).OfType<Guid>().Distinct().ToArray() is [_, ..] accounts)
        {
            await PortalIdentityMap.ReadAheadAsync(snapshot, accounts);
        }
    }

    private BatchQueue Create(TenantId tenant)
    {
        var slowQueue = new BatchQueue(settings.QueueCapacity, group => ReadAsync(tenant, group, slowQueue: null));
        return new BatchQueue(settings.QueueCapacity, group => ReadAsync(tenant, group, slowQueue));
    }

    private async Task ReadAsync(TenantId tenant, List<PendingRequest> group, BatchQueue? slowQueue)
    {
        using var inTenant = CurrentTenant.Enter(tenant);
        try
        {
            await transactions.RunAsync(transactions.PlanFor(isSnapshot: true), async context =>
            {
                if (slowQueue is not null)
                {
                    context.RowBudget.Enforce();
                }

                await ReadAheadAsync(context, group);
                foreach (var pending in group)
                {
                    try
                    {
                        await pending.RunAsync();
                        pending.Answer();
                    }
                    catch (GroupRowLimitException)
                    {
                        slowQueue!.Add(pending);
                    }
                }
            }, CancellationToken.None);
        }
        catch (Exception fault) when (fault is not UnavailableException)
        {
            if (group is [var only])
            {
                only.Fail(fault);
                return;
            }

            foreach (var pending in group)
            {
                await ReadAsync(tenant, [pending], slowQueue);
            }
        }
    }
}
