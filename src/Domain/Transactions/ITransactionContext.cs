namespace LoyaltyPoints.Domain.Transactions;

/// <summary>
/// An open database transaction. It has no members on purpose: a use case can only pass it to repositories.
/// </summary>
public interface ITransactionContext;
