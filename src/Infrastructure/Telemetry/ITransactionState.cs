namespace LoyaltyPoints.Infrastructure.Telemetry;

/// <summary>Tells telemetry whether the running code is inside a transaction.</summary>
internal interface ITransactionState
{
    bool IsInTransaction { get; }
}
