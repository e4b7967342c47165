namespace LoyaltyPoints.Infrastructure.Telemetry;

internal interface ITransactionState
{
    bool IsInTransaction { get; }
}
