using LoyaltyPoints.Domain.Tenancy;
using LoyaltyPoints.Infrastructure.Persistence.Accounts;
using LoyaltyPoints.Infrastructure.Persistence.Connections;
using LoyaltyPoints.Infrastructure.Telemetry;

namespace LoyaltyPoints.Infrastructure.Persistence.GroupCommit;

/// <summary>
/// Commits commands in groups, and never waits for one member. Commands whose account is held elsewhere, that are
/// too heavy, or whose group failed, take a detour: a lane of that member's own, which does wait.
/// </summary>
internal sealed class CommandBatchQueue
{
    /// <summary>
    /// For the rare lock that a group cannot skip, such as another transaction's claim on a reference.
    /// </summary>
    public static readonly TimeSpan GroupLockTimeout = TimeSpan.FromMilliseconds(250);

    /// <summary>Each heavy member costs a group one more attempt. After so many, everyone takes a detour.</summary>
    private const int MaxAttempts = 4;

    /// <summary>A heavy member keeps their detour for a while, so that not each of their commands costs one.</summary>
    private static readonly TimeSpan HeavyFor = TimeSpan.FromSeconds(10);

    private readonly Lock memberQueuesLock = new();
    private readonly Dictionary<MemberId, BatchQueue> memberQueues = [];
    private readonly Dictionary<MemberId, long> heavySince = [];
    private readonly BatchQueue main;
    private readonly TenantId tenant;
    private readonly EfTransactionManager transactions;
    private readonly AccountLocks locks;
    private readonly TenantConcurrencyLimiter blocking;
    private readonly InfrastructureSettings settings;
    private readonly Instrumentation telemetry;
    private readonly TimeProvider clock;

    public CommandBatchQueue(
        TenantId tenant,
        EfTransactionManager transactions,
        AccountLocks locks,
        TenantConcurrencyLimiter blocking,
        SemaphoreSlim turns,
        InfrastructureSettings settings,
        Instrumentation telemetry,
        TimeProvider clock)
    {
        (this.locks, this.telemetry, this.clock) = (locks, telemetry, clock);
        (this.tenant, this.transactions, this.blocking, this.settings) = (tenant, transactions, blocking, settings);
        main = new BatchQueue(
            settings.QueueCapacity * settings.ConcurrentGroups, RunGroupAsync, settings.ConcurrentGroups, turns);
        telemetry.WatchQueue(() => main.Depth);
    }

    public void Add(PendingRequest pending) => main.Add(pending);

    private async Task RunGroupAsync(List<PendingRequest> group)
    {
        CloseIdleMemberQueues();
        Divert(group, memberQueues.ContainsKey);
        for (var attempt = 1; group.Count > 0; attempt++)
        {
            try
            {
                var busy = await CommitAsync(group, wait: false);
                Divert(group, busy.Contains);
                group.ForEach(pending => pending.Answer());
                return;
            }
            catch (GroupRowLimitException heavy) when (heavy.Member is { } member && attempt < MaxAttempts)
            {
                lock (memberQueuesLock)
                {
                    heavySince[member] = clock.GetTimestamp();
                    Divert(group, other => other == member);
                }
            }
            catch (Exception fault) when (fault is LockTimeoutException or not UnavailableException)
            {
                Divert(group, _ => true);
            }
        }
    }

    private async Task RunMemberQueueAsync(List<PendingRequest> group)
    {
        using var turn = await blocking.EnterAsync(tenant, CancellationToken.None);
        await CommitOrSplitAsync(group);
    }

    /// <summary>After a fault each command runs alone, so that only the one that caused it fails.</summary>
    private async Task CommitOrSplitAsync(List<PendingRequest> group)
    {
        try
        {
            await CommitAsync(group, wait: true);
            group.ForEach(pending => pending.Answer());
        }
        catch (Exception fault) when (fault is not UnavailableException)
        {
            if (group is [var culprit])
            {
                culprit.Fail(fault);
                return;
            }

            foreach (var pending in group)
            {
                await CommitOrSplitAsync([pending]);
            }
        }
    }

    /// <returns>The members whose commands were left out because their accounts are busy.</returns>
    private async Task<HashSet<MemberId>> CommitAsync(List<PendingRequest> group, bool wait)
    {
        using var inTenant = CurrentTenant.Enter(tenant);
        telemetry.GroupSize.Record(group.Count);
        var plan = new TransactionPlan(tenant, IsSnapshot: false, wait ? settings.LockTimeout : GroupLockTimeout)
        {
            IsForGroup = !wait,
        };
        return await transactions.RunAsync(plan, async context =>
        {
            if (!wait)
            {
                context.RowBudget.Enforce();
            }

            var busy = await locks.LockAsync(
                context, group.ConvertAll(pending => pending.Intent), wait, CancellationToken.None);
            var ready = group.FindAll(pending => !busy.Contains(pending.Intent.Member));
            foreach (var same in ready.Where(pending => pending.Reading.Reader is not null)
                .GroupBy(pending => pending.Reading.Reader!, pending => pending.Reading.Operation))
            {
                await same.Key.ReadAheadAsync(context, same, CancellationToken.None);
            }

            foreach (var pending in ready)
            {
                try
                {
                    await pending.RunAsync();
                }
                catch (GroupRowLimitException)
                {
                    // The lane knows the member by the id that was sent, which may be a former one.
                    throw new GroupRowLimitException(pending.Intent.Member);
                }
            }

            return busy;
        }, CancellationToken.None);
    }

    /// <summary>Moves the chosen members' commands out of the group, in order.</summary>
    private void Divert(List<PendingRequest> group, Func<MemberId, bool> isChosen)
    {
        lock (memberQueuesLock)
        {
            var diverted = group.FindAll(pending => isChosen(pending.Intent.Member));
            group.RemoveAll(pending => isChosen(pending.Intent.Member));
            foreach (var pending in diverted)
            {
                if (!memberQueues.TryGetValue(pending.Intent.Member, out var memberQueue))
                {
                    memberQueues[pending.Intent.Member] = memberQueue = new BatchQueue(
                        settings.QueueCapacity, RunMemberQueueAsync);
                }

                memberQueue.Add(pending);
            }
        }
    }

    private void CloseIdleMemberQueues()
    {
        lock (memberQueuesLock)
        {
            foreach (var (member, _) in memberQueues.Where(memberQueue => memberQueue.Value.IsIdle).ToList())
            {
                if (!heavySince.TryGetValue(member, out var since) || clock.GetElapsedTime(since) > HeavyFor)
                {
                    memberQueues.Remove(member);
                    heavySince.Remove(member);
                }
            }
        }
    }
}
