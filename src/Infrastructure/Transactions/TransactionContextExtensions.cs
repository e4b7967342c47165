using LoyaltyPoints.Infrastructure.Databases;

namespace LoyaltyPoints.Infrastructure.Transactions;

internal static class TransactionContextExtensions
{
    /// <summary>The EF Core context of a transaction that may write.</summary>
    public static Task<LoyaltyDbContext> WritableAsync(this ITransactionContext transaction, CancellationToken cancellation) =>
        EfTransactionContext.ForWriting(transaction).DatabaseAsync(cancellation);
}
