namespace LoyaltyPoints.Domain.Orders;

/// <summary>Dates an order's refunds, since a listed balance includes only those from before its own time.</summary>
internal static class OrderTimes
{
    /// <summary>When a version's change occurred: at its last refund if that is new, or else at its time.</summary>
    public static DateTimeOffset ChangedAt(this Order order, OrderVersion? earlier) =>
        order.State.Refunds is [.., var last] && order.Version.RefundedInAll() > earlier?.RefundedInAll()
            ? Instant.Earliest(last.At, order.UpdatedAt)!.Value
            : order.UpdatedAt;

    /// <summary>
    /// What an order earned before each of its refunds. If the shop does not date them, they are one refund at the
    /// version's time. Null if there is none, or no time is known.
    /// </summary>
    public static List<EarlierPoints>? PointsBeforeRefunds(this Order order, Rulebook rulebook)
    {
        var refunded = order.Version.RefundedInAll();
        var refunds = order.State.Refunds ?? (order.State.IsDated ? [new(order.UpdatedAt, refunded)] : []);
        if (refunded == 0 || refunds is not [.., var last] || last.At <= order.PlacedAt)
        {
            return null;
        }

        List<OrderLine> whole = [.. order.Version.Lines.Select(line => line with { Refunded = null })];
        var (all, soFar) = (refunds.Sum(refund => refund.Amount), 0m);
        List<EarlierPoints> steps = [];
        foreach (var refund in refunds)
        {
            var then = order.Version with { Lines = whole, Refunded = new(decimal.Round(refunded * (soFar / all), 4)) };
            steps.Add(new(refund.At, (order with { Version = then }).Earns(rulebook)));
            soFar += refund.Amount;
        }

        return steps;
    }
}
