namespace LoyaltyPoints.Domain.Transactions;

/// <summary>
/// Proof that the holder is inside a database transaction. It has no members on purpose: a use case can hand it to
/// repositories and do nothing else with it.
/// </summary>
public interface ITransactionContext;
