namespace LoyaltyPoints.Application.Common;

/// <summary>Pages through settings of one kind, in the order they were first created.</summary>
public interface IListQueries<T>
{
    Task<Page<T>> ListAsync(ITransactionContext? transaction, PageRequest page, CancellationToken cancellationToken);
}
