namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

/// <summary>Rows that wait in a transaction's context, so that many commands write each table once.</summary>
internal interface IStagedWrites
{
    /// <summary>The lowest is written first.</summary>
    int Order { get; }

    /// <summary>Adds the statements that write the waiting rows, if there are any, and forgets the rows.</summary>
    void MoveTo(SqlBatch batch);
}
