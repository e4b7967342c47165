using LoyaltyPoints.Model.Orders;

namespace LoyaltyPoints.Model.Stamps;

/// <summary>A stamp card's terms.</summary>
public sealed record ModelStampCard(
    int Stamps, string Per, string[]? Skus, string[]? Categories, decimal? MinimumAmount, string Reward)
{
    /// <param name="hasLines">False for an earn on an amount, which is given as an order of one item.</param>
    internal long StampsFor(OrderVersion purchase, bool hasLines)
    {
        var (kept, goods) = (purchase.Kept(), new ModelLineRule(Skus, Categories, null));
        var paid = kept * purchase.Lines.Where(line => line.Kind != "giftCard").Sum(line => line.Left());
        if (paid.Over.IsZero || paid.IsBelow(MinimumAmount ?? 0) || (!hasLines && Per == "item"))
        {
            return 0;
        }

        var items = purchase.Lines.Where(line => line.Kind == "item" && line.Left() > 0 && goods.Covers(line));
        return Per == "item"
            ? items.Sum(line => line.Count() - Math.Max(line.Returned ?? 0, Refunded(line)))
            : Math.Min(1, items.Count(line => (line.Returned ?? 0) < line.Count()));

        long Refunded(Line line)
        {
            var share = ((kept * -line.Left()) + line.Amount) / line.Amount;
            return (long)((share * (decimal)line.Count()) + 0.5m).Floor;
        }
    }
}

/// <summary>A member's side of one card.</summary>
/// <param name="Open">Vouchers that can be used.</param>
public sealed record StampStanding(long Stamps, long Completed, long Open, long Used, long Owed);
