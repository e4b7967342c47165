using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Domain.Accounts.Reconciliation;

/// <summary>One account as far as a <see cref="HistoryReplay"/> has played it.</summary>
internal sealed class ReplayedAccount(Guid id)
{
    public PointsInventory Purse { get; } = new(new AccountState { Id = id });

    public ReturningPoints Out { get; } = new();

    public Points Held { get; set; }

    /// <summary>Of all months, without what listed balances gave.</summary>
    public Points TierCredit { get; set; }

    /// <summary>The listed balances that still give tier credit. Only a merge makes them several.</summary>
    public List<(Guid Listing, Points Credit)> ListedCredit { get; set; } = [];

    public void Absorb(ReplayedAccount other)
    {
        Out.Absorb(other.Out);
        Out.Paid(Purse.Absorb(other.Purse).Repaid);
        Held += other.Held;
        TierCredit += other.TierCredit;
        ListedCredit.AddRange(other.ListedCredit);
    }
}
