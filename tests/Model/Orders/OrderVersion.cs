namespace LoyaltyPoints.Model.Orders;

/// <summary>An order as it stood at one time.</summary>
public sealed record OrderVersion(string Status, Line[] Lines, decimal Refunded)
{
    public string? Member { get; init; }

    public DateTimeOffset? PlacedAt { get; init; }

    public DateTimeOffset? UpdatedAt { get; init; }

    public string[]? Redemptions { get; init; }

    /// <summary>The share of what is left of each line that is paid for, after the order's own refund.</summary>
    internal Ratio Kept() => Status == "paid" && Lines.Sum(line => line.Left()) is var whole && whole > Refunded
        ? (Ratio)(whole - Refunded) / whole
        : 0m;

    /// <summary>How many points of a redemption come back with the goods and refunds, whatever the status.</summary>
    internal long GivesBack(Spent spent)
    {
        var items = Lines.Where(line => line.Kind == "item").ToList();
        var keepsFreeItem = items.Any(item => item.Amount == 0 && !item.IsBack());
        var isWhollyRefunded = Lines.Any(line => line.Amount > 0) && Lines.Sum(line => line.Left()) == Refunded;
        if ((isWhollyRefunded && !keepsFreeItem) || (items.Count > 0 && items.All(item => item.IsBack())))
        {
            return spent.Points;
        }

        if (spent.IsReward || items.Count == 0)
        {
            return 0;
        }

        var value = items.Sum(item => item.Amount);
        var byValue = value == 0 ? 1m : (Ratio)items.Sum(item => item.Refunded) / value;
        var byQuantity = Ratio.Sum(items.Select(item => item.CountBack())) / (decimal)items.Sum(item => item.Count());
        var share = keepsFreeItem && byQuantity.IsBelow(byValue) ? byQuantity : byValue;
        return (long)(share * (decimal)spent.Points).Floor;
    }
}

/// <summary>One line of an order.</summary>
public sealed record Line(
    string Kind,
    string? Sku,
    string[]? Categories,
    decimal Amount,
    decimal Refunded,
    int? Quantity = null,
    int? Returned = null)
{
    internal decimal Left() => Amount - Refunded;

    internal int Count() => Quantity ?? 1;

    /// <summary>A line with an amount is back as far as it is refunded, whatever it says was returned.</summary>
    internal Ratio CountBack() => Amount == 0 ? (decimal)(Returned ?? 0) : (Ratio)(Refunded * Count()) / Amount;

    internal bool IsBack() => !CountBack().IsBelow((decimal)Count());
}
