namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>A command that a batch, message or group commit can carry: a points operation or an order.</summary>
public interface IOperation
{
    /// <summary>What group commit locks and loads before the handler runs.</summary>
    AccountIntent Intent { get; }

    /// <summary>Whether it usually locks only the member's account, and so can share a commit.</summary>
    bool IsSingleAccount { get; }

    Task<Result<IReceipt>> SendAsync(ISender sender, CancellationToken cancellationToken);
}

/// <summary>The answer to an <see cref="IOperation"/>.</summary>
public interface IReceipt;

/// <summary>Loads at once, for a group commit, what its handlers would load one at a time.</summary>
public interface IGroupPrefetcher
{
    /// <summary>Runs after accounts and orders are locked. It is only an optimisation.</summary>
    Task ReadAheadAsync(
        ITransactionContext transaction, IEnumerable<IOperation> group, CancellationToken cancellationToken);
}

public interface IGroupPrefetcher<TOperation> : IGroupPrefetcher
    where TOperation : IOperation;
