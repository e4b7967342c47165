namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

/// <summary>
/// Rows that a transaction has saved but not yet sent, so that many commands write each table with one statement.
/// </summary>
internal sealed class WriteBuffer
{
    private readonly List<IStagedWrites> waiting = [];

    /// <summary>How many times something was staged. A flush does not reset it.</summary>
    public int Count { get; private set; }

    /// <summary>The waiting rows of one kind, for the caller to add to.</summary>
    public T Stage<T>()
        where T : class, IStagedWrites, new() => Stage(Find<T>() ?? new T());

    /// <summary>Includes an identity map in the next flush. Call it for each change to the map.</summary>
    public T Stage<T>(T writes)
        where T : class, IStagedWrites
    {
        Count++;
        if (Find<T>() != writes)
        {
            waiting.Add(writes);
        }

        return writes;
    }

    public T? Find<T>()
        where T : class, IStagedWrites => (T?)waiting.FindLast(static writes => writes is T);

    /// <summary>Empties the buffer, and returns the statements that write what was in it.</summary>
    public SqlBatch Flush()
    {
        var batch = new SqlBatch();
        waiting.Sort(static (left, right) => left.Order - right.Order);
        foreach (var writes in waiting)
        {
            writes.WriteTo(batch);
        }

        waiting.Clear();
        return batch;
    }
}

/// <summary>One repository's rows in a <see cref="WriteBuffer"/>.</summary>
internal interface IStagedWrites
{
    WriteOrder Order { get; }

    /// <summary>Adds the statements that write the rows. An identity map must also mark them as written.</summary>
    void WriteTo(SqlBatch batch);
}

/// <summary>The order in which every flush writes its tables.</summary>
internal enum WriteOrder
{
    Profiles, Accounts, Orders, Ledger, Audit, Outbox, Links, Rewards, Vouchers, Stamps, OutboundJobs,
}
