using LoyaltyPoints.Infrastructure.Databases;

namespace LoyaltyPoints.Infrastructure.Transactions;

/// <summary>Rows that wait in a transaction's context, so that many commands write each table once.</summary>
internal interface IStagedWrites
{
    WriteOrder Order { get; }

    /// <summary>Adds the statements that write the waiting rows, if there are any, and forgets the rows.</summary>
    void MoveTo(SqlBatch batch);
}

/// <summary>A row is written after those that it refers to.</summary>
internal enum WriteOrder
{
    Accounts,
    Ledger,
    Audit,
    Outbox,
}
