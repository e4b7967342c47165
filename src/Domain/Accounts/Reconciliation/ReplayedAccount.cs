using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>One account as far as a <see cref="HistoryReplay"/> has played it.</summary>
internal sealed class ReplayedAccount(Guid id)
{
    public PointsInventory Inventory { get; } = new(new AccountState { Id = id });

    public ReturningPoints Returning { get; } = new();

    public Points Held { get; set; }

    /// <summary>The sum of all months, without what listed balances gave.</summary>
    public Points TierCredit { get; set; }

    /// <summary>The listed balances that still give tier credit. Only a merge makes them several.</summary>
    public List<(Guid Listing, Points Credit)> ListedCredit { get; set; } = [];

    public void RecordActivity(ReplayEvent operation)
    {
        if (operation.ActiveAt is { } at)
        {
            Inventory.Lots.Clocks.RecordActivity(at);
        }
    }

    public void Absorb(ReplayedAccount other)
    {
        Returning.Absorb(other.Returning);
        Returning.AddRepayment(Inventory.Absorb(other.Inventory).Repaid);
        Held += other.Held;
        TierCredit += other.TierCredit;
        ListedCredit.AddRange(other.ListedCredit);
    }
}
