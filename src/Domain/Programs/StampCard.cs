using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Programs;

/// <summary>Gives stamps for purchases, and a voucher for each full card.</summary>
public sealed record StampCard
{
    /// <summary>The most that one purchase gives, so that no quantity can overflow a count.</summary>
    public const int MaxPerPurchase = 1_000_000;

    /// <summary>Taken from the route.</summary>
    public string Id { get; init; } = "";

    /// <summary>What members see. By default the id.</summary>
    public string? Name { get; init; }

    /// <summary>The name in other languages, by their tags, such as {"de": "Kaffeepass"}.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, string>? Names { get; init; }

    /// <summary>How many stamps fill a card.</summary>
    [RequiredField]
    public int Stamps { get; init; }

    /// <summary>What gives one stamp. By default each item.</summary>
    public StampUnit Per { get; init; }

    /// <summary>With neither these nor categories, every item counts.</summary>
    public IReadOnlyList<string>? Skus { get; init; }

    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>The least that the whole purchase must come to, net of refunds and without gift cards.</summary>
    public Money? MinimumAmount { get; init; }

    /// <summary>The id of a reward that has a voucher.</summary>
    [RequiredField]
    public string? Reward { get; init; }

    /// <summary>When the card began. It is ignored in a request.</summary>
    public DateTimeOffset? CreatedAt { get; init; }

    public bool CountsEveryItem() => Skus is null or [] && Categories is null or [];

    /// <summary>Whether an earn, which has an amount but no lines, can give a stamp.</summary>
    public bool CountsEarns() => Per == StampUnit.Purchase && CountsEveryItem();

    /// <param name="amount">What is left of an earn after its refunds.</param>
    public long StampsFor(Money amount) => CountsEarns() && amount > Money.Zero && !(amount < MinimumAmount) ? 1 : 0;

    /// <param name="refunded">Money given back beyond the lines' own refunds. It is spread over all lines.</param>
    public long StampsFor(IReadOnlyList<OrderLine> lines, Money refunded)
    {
        var left = lines.Sum(line => line.Left);
        var paid = left - refunded.Value;
        if (paid <= 0
            || lines.Where(line => line.Kind != LineKind.GiftCard).Sum(line => line.Left) * paid / left
                < MinimumAmount?.Value)
        {
            return 0;
        }

        var items = lines.Where(line => line is { Kind: LineKind.Item, Left: > 0 }
            && (CountsEveryItem() || GoodsMatcher.Match(Skus, Categories, line)));
        if (Per == StampUnit.Purchase)
        {
            return items.Any(line => line.Returned is null or 0 || line.Returned < (line.Quantity ?? 1)) ? 1 : 0;
        }

        return (long)Math.Min(MaxPerPurchase, items.Sum(line => KeptOf(line, line.Left * paid / left)));
    }

    /// <summary>An item counts as returned once half of its price is refunded, since refunds are rounded.</summary>
    private static decimal KeptOf(OrderLine line, decimal paid)
    {
        var (quantity, amount) = (line.Quantity ?? 1, line.Amount!.Value.Value);
        var counted = Math.Min(quantity, MaxPerPurchase);
        var refunded = Math.Round(counted * (amount - paid) / amount, MidpointRounding.AwayFromZero);
        return Math.Max(0, Math.Min(quantity - (line.Returned ?? 0), counted - refunded));
    }
}

public enum StampUnit
{
    Item,
    Purchase,
}
