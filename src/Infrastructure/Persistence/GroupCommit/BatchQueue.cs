namespace LoyaltyPoints.Infrastructure.Persistence.GroupCommit;

/// <summary>
/// A bounded queue that is worked off in groups. It takes whatever is waiting and never waits for more, so a lone
/// item runs at once and groups grow only under load. An idle lane has no task.
/// </summary>
/// <param name="runGroup">Answers or passes on every item. If it throws, those not yet answered get the error.</param>
/// <param name="width">How many groups may run at once. No member is in two, which keeps their items in order.</param>
/// <param name="turns">Shared with other lanes. A group is taken once it has a turn, and so fills meanwhile.</param>
internal sealed class BatchQueue(
    int capacity, Func<List<PendingRequest>, Task> runGroup, int width = 1, SemaphoreSlim? turns = null)
{
    public const int MaxGroupSize = 1000;

    /// <summary>From about this size on, a group's own cost is less than that of its items.</summary>
    private const int Enough = 16;

    /// <summary>Turns only save work, so groups that are stuck must not hold up the others for long.</summary>
    private static readonly TimeSpan LongestWaitForTurn = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private readonly List<PendingRequest> waiting = [];
    private readonly HashSet<MemberId> running = [];
    private int groups, runningItems;
    private bool isStarting, isHeldUp;

    public bool IsIdle
    {
        get
        {
            lock (gate)
            {
                return groups == 0 && !isStarting;
            }
        }
    }

    /// <summary>For a gauge, so it is read without the lock.</summary>
    public int Depth => waiting.Count;

    public void Add(PendingRequest pending)
    {
        lock (gate)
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

    /// <summary>A further group starts once enough items wait, or as many as run.</summary>
    private void StartIfDue()
    {
        if (!isStarting && !isHeldUp && groups < width && waiting.Count >= Math.Clamp(runningItems, 1, Enough))
        {
            // Unsafe only in that the lane does not inherit the first caller's tenant, trace or transaction.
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
            await (group is [] ? Task.CompletedTask : runGroup(group));
        }
        catch (Exception fault)
        {
            group.ForEach(pending => pending.Fail(fault));
        }

        if (hasTurn)
        {
            turns!.Release();
        }

        if (members is not [])
        {
            Finish(members);
        }
    }

    private List<PendingRequest> TakeGroup()
    {
        lock (gate)
        {
            List<PendingRequest> group = new(Math.Min(waiting.Count, MaxGroupSize));
            waiting.RemoveAll(pending =>
            {
                var isTaken = group.Count < MaxGroupSize && !running.Contains(pending.Intent.Member);
                if (isTaken && !pending.LeaveIfCancelled())
                {
                    group.Add(pending);
                }

                return isTaken;
            });
            group.ForEach(pending => running.Add(pending.Intent.Member));
            (groups, runningItems) = (groups + Math.Sign(group.Count), runningItems + group.Count);

            // All that is left waits for members who are running.
            (isStarting, isHeldUp) = (false, group is [] && waiting is not []);
            StartIfDue();
            return group;
        }
    }

    private void Finish(List<MemberId> members)
    {
        lock (gate)
        {
            running.ExceptWith(members);
            (groups, runningItems, isHeldUp) = (groups - 1, runningItems - members.Count, false);
            StartIfDue();
        }
    }
}
