using LoyaltyPoints.Infrastructure.Persistence.Accounts;
using LoyaltyPoints.Infrastructure.Persistence.Connections;
using LoyaltyPoints.Infrastructure.Telemetry;

namespace LoyaltyPoints.Infrastructure.Persistence.GroupCommit;

/// <summary>
/// Commits one tenant's commands in groups, and never lets one member delay a group. A command moves to a queue of its
/// member's own, which does wait for locks, if its account is locked elsewhere, if it exceeds the
/// <see cref="RowBudget"/>, or if its group failed.
/// </summary>
internal sealed class GroupCommitter(
    TenantId tenant,
    EfTransactionManager transactions,
    AccountLocks locks,
    TenantConcurrencyLimiter blocking,
    InfrastructureSettings settings,
    Instrumentation telemetry,
    TimeProvider clock)
{
    /// <summary>For the rare lock that a group cannot skip, such as a claim on the same reference.</summary>
    private static readonly TimeSpan GroupLockTimeout = TimeSpan.FromMilliseconds(250);

    /// <summary>Each member over the row budget costs a retry. After so many, all go to their own queues.</summary>
    private const int MaxAttempts = 4;

    /// <summary>How long such a member keeps their own queue, so that their next commands cost no retry.</summary>
    private static readonly TimeSpan OverBudgetFor = TimeSpan.FromSeconds(10);

    private readonly Lock memberQueuesLock = new();
    private readonly Dictionary<MemberId, BatchQueue> memberQueues = [];
    private readonly Dictionary<MemberId, long> overBudgetSince = [];

    /// <summary>Creates the tenant's main queue, whose groups this object commits.</summary>
    public BatchQueue CreateMainQueue(SemaphoreSlim turns)
    {
        var main = new BatchQueue(
            settings.QueueCapacity * settings.ConcurrentGroups, RunGroupAsync, settings.ConcurrentGroups, turns);
        telemetry.WatchQueue(() => main.Depth);
        return main;
    }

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
                AnswerAll(group);
                return;
            }
            catch (GroupRowLimitException exceeded) when (exceeded.Member is { } member && attempt < MaxAttempts)
            {
                lock (memberQueuesLock)
                {
                    overBudgetSince[member] = clock.GetTimestamp();
                    Divert(group, other => other == member);
                }
            }
            catch (Exception fault) when (fault is LockTimeoutException or not UnavailableException)
            {
                Divert(group, _ => true);
            }
        }
    }

    private static void AnswerAll(List<PendingRequest> group)
    {
        foreach (var pending in group)
        {
            pending.Answer();
        }
    }

    private async Task RunMemberQueueAsync(List<PendingRequest> group)
    {
        using var lease = await blocking.EnterAsync(tenant, CancellationToken.None);
        await CommitOrSplitAsync(group);
    }

    /// <summary>After a fault each command runs alone, so that only the one that caused it fails.</summary>
    private async Task CommitOrSplitAsync(List<PendingRequest> group)
    {
        try
        {
            await CommitAsync(group, wait: true);
            AnswerAll(group);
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
            foreach (var same in ready.Where(pending => pending.Prefetcher is not null)
                .GroupBy(pending => pending.Prefetcher!, pending => pending.Operation!))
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
                    // Queues are keyed by the member id that was sent, which may be a former id or an alias.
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
                if (!overBudgetSince.TryGetValue(member, out var since) || clock.GetElapsedTime(since) > OverBudgetFor)
                {
                    memberQueues.Remove(member);
                    overBudgetSince.Remove(member);
                }
            }
        }
    }
}
