namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>What batches, messages and groups take: an operation on points, or a version of an order.</summary>
public interface IOperation
{
    /// <summary>The member's account, as a group of commands locks it ahead of their handlers.</summary>
    AccountIntent Intent { get; }

    /// <summary>Whether it usually locks nothing but the member's account, and so can share a commit.</summary>
    bool IsSingleAccount { get; }

    Task<Result<IReceipt>> SendAsync(ISender sender, CancellationToken cancellationToken);
}

/// <summary>The answer to an <see cref="IOperation"/>.</summary>
public interface IReceipt;

/// <summary>Reads for a whole group what the handler of each of its operations would ask for one at a time.</summary>
public interface IGroupPrefetcher
{
    /// <summary>Runs once their accounts and orders are locked. No result may depend on whether it has.</summary>
    Task ReadAheadAsync(
        ITransactionContext transaction, IEnumerable<IOperation> group, CancellationToken cancellationToken);
}

/// <summary>The reader for one type of operation.</summary>
public interface IGroupPrefetcher<TOperation> : IGroupPrefetcher
    where TOperation : IOperation;
