using System.Collections.Concurrent;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Tenancy;
using LoyaltyPoints.Infrastructure.Databases;
using LoyaltyPoints.Infrastructure.Storage.Accounts;

namespace LoyaltyPoints.Infrastructure.Grouping;

/// <summary>One lane of balance reads for each tenant, and a second for those that prove too heavy for it.</summary>
internal sealed class ReadLanes(EfTransactionManager transactions, InfrastructureSettings settings)
{
    private readonly ConcurrentDictionary<TenantId, Lane> byTenant = new();

    public void Add(TenantId tenant, Waiter waiter) =>
        byTenant.GetOrAdd(tenant, static (id, self) => self.Create(id), this).Add(waiter);

    private Lane Create(TenantId tenant)
    {
        var detour = new Lane(settings.LaneCapacity, group => ReadAsync(tenant, group, detour: null));
        return new Lane(settings.LaneCapacity, group => ReadAsync(tenant, group, detour));
    }

    private async Task ReadAsync(TenantId tenant, List<Waiter> group, Lane? detour)
    {
        using var inTenant = CurrentTenant.Enter(tenant);
        try
        {
            await transactions.RunAsync(transactions.PlanFor(isSnapshot: true), async context =>
            {
                context.IsGroup = detour is not null;
                await KnownMembers.ReadAheadAsync(
                    context, group.Select(waiter => waiter.Intent.Member), CancellationToken.None);
                foreach (var waiter in group)
                {
                    try
                    {
                        await waiter.RunAsync();
                        waiter.Answer();
                    }
                    catch (TooHeavyException)
                    {
                        detour!.Add(waiter);
                    }
                }
            }, CancellationToken.None);
        }
        catch (Exception fault) when (fault is not UnavailableException)
        {
            if (group is [var culprit])
            {
                culprit.Fail(fault);
                return;
            }

            foreach (var waiter in group)
            {
                await ReadAsync(tenant, [waiter], detour);
            }
        }
    }
}
