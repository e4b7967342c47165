using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Domain.Accounts.Reconciliation;

namespace LoyaltyPoints.Domain.Accounts;

/// <summary>Decides where a refund's points come from, both when it is posted and in a replay.</summary>
internal static class RefundCalculator
{
    /// <summary>Takes the points from the inventory. What is neither found nor forgiven becomes debt.</summary>
    /// <param name="returning">In a replay, the held or redeemed points that are known to come back later.</param>
    public static (List<LotShare> Drawn, RefundWaiver Waiver) Take(
        PointsInventory inventory, Points owed, Guid? ownLot, bool namesPurchase, bool forgives, DateTimeOffset at,
        ReturningPoints? returning = null)
    {
        // First the purchase's own lot: what is left, what expired (at no cost), and what will come back.
        List<LotShare> drawn = [];
        var setOff = Points.Zero;
        if (ownLot is { } own)
        {
            var left = Points.Min(owed, inventory.Lots[own].Remaining);
            setOff = Points.Min(owed - left, inventory.Lots[own].Expired);
            var share = (left + setOff).IsPositive ? inventory.Move(own, -left, expired: -setOff) : null;
            drawn = left.IsPositive ? [share!] : [];
            owed -= left + setOff;
            owed -= returning?.TakeEarly(owed, lot => lot == own) ?? Points.Zero;
        }

        // Then other lots. If no purchase is named, pending points may be its own, so they are owed and not forgiven.
        var pending = namesPurchase ? Points.Zero : Points.Max(Points.Zero, inventory.Lots.Pending - inventory.Debt);
        var forgiven = forgives ? Points.Max(Points.Zero, owed - inventory.Lots.Spendable - pending) : Points.Zero;
        drawn.AddRange(inventory.Spend(owed - forgiven));

        // Only what stays spent is forgiven.
        forgiven -= returning?.TakeEarly(forgiven, lot => !inventory.HasExpired(inventory.Lots[lot], at)) ?? default;
        return (drawn, new RefundWaiver(setOff, forgiven));
    }
}
