namespace LoyaltyPoints.Application.Common;

/// <summary>
/// A call to an outside system. It is saved in the transaction that needs it, and run later outside any transaction, at
/// least once. Its four parameters are its key: adding it again makes it due again.
/// </summary>
/// <param name="Adapter">Selects the job's runner.</param>
/// <param name="Partition">Such as a connector's id. A slow partition delays no other.</param>
/// <param name="Kind">What is to be done.</param>
/// <param name="Subject">What the job acts on. It holds no personal text.</param>
public sealed record OutboundJob(string Adapter, string Partition, string Kind, string Subject = "")
{
    /// <summary>The adapter for connected shops, with a partition for each.</summary>
    public const string Shops = "shops";

    /// <summary>The kind that syncs a voucher to its shop. The subject is the code.</summary>
    public const string Voucher = "voucher";

    /// <summary>The runner's own state, such as a cursor. It holds no personal text.</summary>
    public string? Data { get; init; }

    /// <summary>By default at once.</summary>
    public DateTimeOffset DueAt { get; init; }

    /// <summary>Consecutive failures.</summary>
    public int Failures { get; init; }

    public string? Error { get; init; }
}

public interface IOutboundJobRepository
{
    /// <summary>If the same job is running, it runs once more afterwards.</summary>
    Task AddAsync(ITransactionContext transaction, OutboundJob job, CancellationToken cancellationToken);

    /// <summary>A partition's jobs, soonest due first.</summary>
    Task<List<OutboundJob>> ListAsync(
        ITransactionContext? transaction, string adapter, string partition, int limit,
        CancellationToken cancellationToken);
}
