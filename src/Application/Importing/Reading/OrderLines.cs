namespace LoyaltyPoints.Application.Importing.Reading;

/// <summary>
/// Adds up the item lines of one order. One bad line spoils the order, which would otherwise be too small.
/// </summary>
internal sealed class OrderLines
{
    private ImportRow? order;
    private ImportRow? spoiler;
    private decimal? items;
    private decimal? amounts;
    private bool amountsDiffer;
    private bool everyLineHasAmount = true;

    public void Add(ImportRow line)
    {
        order ??= line;
        var clash = Differ(order.Member, line.Member) ? "member"
            : Differ(order.Follows, line.Follows) ? "purchase"
            : Differ(order.Refunded, line.Refunded) ? "refunded total"
            : order.Currency is not null && line.Currency is not null && order.Currency != line.Currency ? "currency"
            : null;
        spoiler ??= line.Problem is not null ? line
            : clash is not null ? line with { Problem = $"The order has another {clash} on line {order.Line}." }
            : null;

        amountsDiffer |= Differ(order.Amount, line.Amount);
        everyLineHasAmount &= line.Amount is not null;
        items = Plus(items, line.ItemValue);
        amounts = Plus(amounts, line.Amount);
        order = order with
        {
            Member = order.Member ?? line.Member,
            At = Instant.Earliest(order.At, line.At),
            Amount = order.Amount ?? line.Amount,
            Follows = order.Follows ?? line.Follows,
            Refunded = order.Refunded ?? line.Refunded,
            Currency = order.Currency ?? line.Currency,
            ExpiresAt = order.ExpiresAt ?? line.ExpiresAt,
        };
    }

    /// <summary>
    /// An amount beside the items is each line's own, or else the order's, given once or on every line.
    /// </summary>
    public ImportRow Total()
    {
        // Equal amounts could be either. Tax and discounts aside, the order's total is what its items come to.
        var sumIsNearer = items is not { } value
            || Math.Abs(value - (amounts ?? 0)) <= Math.Abs(value - (order!.Amount ?? 0));
        var total = amounts is null ? items
            : everyLineHasAmount && (amountsDiffer || sumIsNearer) ? amounts
            : order!.Amount;
        var isUnclear = amountsDiffer && !everyLineHasAmount;
        return order! with
        {
            Line = spoiler?.Line ?? order.Line,
            Amount = total is { } sum ? decimal.Round(sum, 4) : null,
            ItemValue = null,
            Problem = spoiler?.Problem
                ?? (isUnclear ? "Some of the order's lines have an amount, and some none." : null),
        };
    }

    private static bool Differ<T>(T? left, T? right)
        where T : struct => left is not null && right is not null && !left.Equals(right);

    // A sum this large is refused anyway, and holding it there keeps it from overflowing.
    private static decimal? Plus(decimal? sum, decimal? part) =>
        part is null || sum is > 1e25m or < -1e25m ? sum : (sum ?? 0) + part;
}
