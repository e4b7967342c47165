namespace LoyaltyPoints.Infrastructure.Persistence.GroupCommit;

/// <summary>
/// A bounded queue that is processed in groups. It takes whatever is waiting and never waits for more, so a lone item
/// runs at once and groups grow only under load. An idle queue has no task.
/// </summary>
/// <param name="runGroup">Answers or requeues every item. If it throws, the unanswered ones get the error.</param>
/// <param name="maxGroups">Groups that may run at once. No member is in two, so their items stay in order.</param>
/// <param name="turns">Limits the groups of several queues together. Items gather while one waits for it.</param>
internal sealed class BatchQueue(
    int capacity, Func<List<PendingRequest>, Task> runGroup, int maxGroups = 1, SemaphoreSlim? turns = null)
{
    public const int MaxGroupSize = 1000;

    /// <summary>From about this size, a group's fixed cost is less than that of its items.</summary>
    private const int WorthwhileGroupSize = 16;

    /// <summary>The shared limit is only an optimisation, so a stuck group must not block others for long.</summary>
    private static readonly TimeSpan LongestWaitForTurn = TimeSpan.FromSeconds(1);

    private readonly Lock sync = new();
    private readonly List<PendingRequest> waiting = [];
    private readonly HashSet<MemberId> runningMembers = [];
    private int runningGroups, runningItems;
    private bool isStarting, isBlocked;

    public bool IsIdle
    {
        get
        {
            lock (sync)
            {
                return runningGroups == 0 && !isStarting;
            }
        }
    }

    /// <summary>For a gauge, so it is read without the lock.</summary>
    public int Depth => waiting.Count;

    public void Add(PendingRequest pending)
    {
        lock (sync)
        {
            if (waiting.Count >= capacity)
            {
                pending.Fail(new UnavailableException("Too many requests are waiting. Send this one again shortly."));
                return;
            }

            waiting.Add(pending);
            StartIfDue();
        }
    }

    /// <summary>A further group starts once enough items are waiting, or as many as are running.</summary>
    private void StartIfDue()
    {
        var hasEnoughItems = waiting.Count >= Math.Clamp(runningItems, 1, WorthwhileGroupSize);
        if (hasEnoughItems && !isStarting && !isBlocked && runningGroups < maxGroups)
        {
            // Unsafe means that the group does not inherit this caller's tenant, trace or transaction.
            isStarting = true;
            ThreadPool.UnsafeQueueUserWorkItem(static queue => _ = queue.RunAsync(), this, preferLocal: false);
        }
    }

    private async Task RunAsync()
    {
        var hasTurn = turns is not null && await turns.WaitAsync(LongestWaitForTurn);
        var group = TakeGroup();
        var members = group.ConvertAll(pending => pending.Intent.Member);
        try
        {
            if (group.Count > 0)
            {
                await runGroup(group);
            }
        }
        catch (Exception fault)
        {
            foreach (var pending in group)
            {
                pending.Fail(fault);
            }
        }

        if (hasTurn)
        {
            turns!.Release();
        }

        if (members.Count > 0)
        {
            Finish(members);
        }
    }

    private List<PendingRequest> TakeGroup()
    {
        lock (sync)
        {
            List<PendingRequest> group = new(Math.Min(waiting.Count, MaxGroupSize));
            waiting.RemoveAll(pending =>
            {
                var isTaken = group.Count < MaxGroupSize && !runningMembers.Contains(pending.Intent.Member);
                if (isTaken && !pending.LeaveIfCancelled())
                {
                    group.Add(pending);
                }

                return isTaken;
            });
            if (group.Count > 0)
            {
                runningMembers.UnionWith(group.Select(pending => pending.Intent.Member));
                runningGroups++;
                runningItems += group.Count;
            }

            // Blocked means that every waiting item belongs to a member who is in a running group.
            isBlocked = group.Count == 0 && waiting.Count > 0;
            isStarting = false;
            StartIfDue();
            return group;
        }
    }

    private void Finish(List<MemberId> members)
    {
        lock (sync)
        {
            runningMembers.ExceptWith(members);
            runningGroups--;
            runningItems -= members.Count;
            isBlocked = false;
            StartIfDue();
        }
    }
}
