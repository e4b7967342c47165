namespace LoyaltyPoints.Application.Common;

/// <summary>
/// Something that must happen outside. It is written in the transaction that calls for it, and done later with none
/// open, at least once. Its four parts name it: adding the same again makes it due again.
/// </summary>
/// <param name="Adapter">Which adapter does it.</param>
/// <param name="Partition">Such as a connector's id. A slow lane holds up no other.</param>
/// <param name="Kind">What is to be done.</param>
/// <param name="Subject">To what. It holds no personal text.</param>
public sealed record OutboundJob(string Adapter, string Partition, string Kind, string Subject = "")
{
    /// <summary>The door of connectors, with a lane for each.</summary>
    public const string Shops = "shops";

    /// <summary>The kind that brings a shop in line with a voucher, whose code is the subject.</summary>
    public const string Voucher = "voucher";

    /// <summary>What its adapter has to remember, such as a page. It holds no personal text.</summary>
    public string? Data { get; init; }

    /// <summary>By default at once.</summary>
    public DateTimeOffset DueAt { get; init; }

    /// <summary>How often in a row it has failed.</summary>
    public int Failures { get; init; }

    /// <summary>Why it failed last.</summary>
    public string? Error { get; init; }
}

/// <summary>Stores the errands that are yet to be done.</summary>
public interface IOutboundJobRepository
{
    /// <summary>If the same errand is under way, it runs once more afterwards.</summary>
    Task AddAsync(ITransactionContext transaction, OutboundJob job, CancellationToken cancellationToken);

    /// <summary>The first of a lane's errands to fall due.</summary>
    Task<List<OutboundJob>> ListAsync(
        ITransactionContext? transaction, string adapter, string partition, int limit,
        CancellationToken cancellationToken);

    Task RemovePartitionAsync(
        ITransactionContext transaction, string adapter, string partition, CancellationToken cancellationToken);
}
