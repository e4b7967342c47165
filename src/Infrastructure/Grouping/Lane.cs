namespace LoyaltyPoints.Infrastructure.Grouping;

/// <summary>
/// A bounded queue that is worked off in groups, one group at a time. It takes whatever is waiting and never waits
/// for more, so a lone item runs at once and groups grow only under load. An idle lane has no task.
/// </summary>
/// <param name="runGroup">Answers or passes on every item. If it throws, those not yet answered get the error.</param>
internal sealed class Lane(int capacity, Func<List<Waiter>, Task> runGroup)
{
    public const int MaxGroupSize = 1000;

    private readonly Lock gate = new();
    private readonly Queue<Waiter> waiting = new();
    private bool isRunning;

    public bool IsIdle
    {
        get
        {
            lock (gate)
            {
                return !isRunning;
            }
        }
    }

    /// <summary>For a gauge, so it is read without the lock.</summary>
    public int Depth => waiting.Count;

    public void Add(Waiter waiter)
    {
        lock (gate)
        {
            if (waiting.Count >= capacity)
            {
                waiter.Fail(new UnavailableException("Too many requests are waiting. Send this one again shortly."));
                return;
            }

            waiting.Enqueue(waiter);
            if (isRunning)
            {
                return;
            }

            isRunning = true;
        }

        // Unsafe only in that the lane does not inherit the first caller's tenant, trace or transaction.
        ThreadPool.UnsafeQueueUserWorkItem(static lane => _ = lane.DrainAsync(), this, preferLocal: false);
    }

    private async Task DrainAsync()
    {
        while (TakeGroup() is { } group)
        {
            try
            {
                await runGroup(group);
            }
            catch (Exception fault)
            {
                group.ForEach(waiter => waiter.Fail(fault));
            }
        }
    }

    private List<Waiter>? TakeGroup()
    {
        lock (gate)
        {
            List<Waiter> group = new(Math.Min(waiting.Count, MaxGroupSize));
            while (group.Count < MaxGroupSize && waiting.TryDequeue(out var waiter))
            {
                if (!waiter.LeaveIfCancelled())
                {
                    group.Add(waiter);
                }
            }

            isRunning = group.Count > 0;
            return isRunning ? group : null;
        }
    }
}
