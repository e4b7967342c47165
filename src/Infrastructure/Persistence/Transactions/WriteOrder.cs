namespace LoyaltyPoints.Infrastructure.Persistence.Transactions;

/// <summary>A row is written after those that it refers to.</summary>
internal static class WriteOrder
{
    public const int Accounts = 0, Orders = 1, Ledger = 2, Audit = 3, Outbox = 4, Links = 5;
    public const int Rewards = 6, Vouchers = 7, OutboundJobs = 8;
}
