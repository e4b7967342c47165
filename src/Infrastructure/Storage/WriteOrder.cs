namespace LoyaltyPoints.Infrastructure.Storage;

/// <summary>A row is written after those that it refers to.</summary>
internal static class WriteOrder
{
    public const int Accounts = 0, Ledger = 1, Audit = 2, Outbox = 3;
}
