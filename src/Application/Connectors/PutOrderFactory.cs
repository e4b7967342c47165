using LoyaltyPoints.Application.Orders;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Builds a connector's order commands. Fields that a shop cannot know keep their stored values.</summary>
internal static class PutOrderFactory
{
    public static PutOrder FromShop(ShopOrder order, OrderDetails details, Order? stored)
    {
        var wasPaid = order.Status is null && stored?.Version.Status == OrderStatus.Paid;
        var (lines, refunded) = order.Bill.Resolve(details, wasPaid ? stored!.Version.Lines : null);
        var tags = order.Tags?.Where(tag => PlainText.IsLabel(tag, ValidationRules.MaxTagLength));
        return (stored is null ? new PutOrder() : FromStored(stored)) with
        {
            Status = order.Status ?? (wasPaid ? OrderStatus.Paid : OrderStatus.Pending),
            PlacedAt = order.PlacedAt,
            Lines = lines,
            Refunded = refunded,
            Refunds = order.Refunds is [] ? null : order.Refunds,
            PaidUntil = order.PaidUntil,
            Codes = order.Codes,
            Currency = order.Currency,
            Tags = tags?.Take(ValidationRules.MaxTags).ToList(),
            Source = PlainText.IsLabel(order.Source, ValidationRules.MaxTagLength) ? order.Source : null,
        };
    }

    /// <summary>Recomputes the newest version, whose status is unclear, as if the stale one came first.</summary>
    public static PutOrder WithStatusFrom(ShopOrder stale, ShopOrderAmounts newest, OrderDetails details, Order stored)
    {
        var paid = stale.Status == OrderStatus.Paid ? stale.Bill.Resolve(details).Lines : null;
        var (lines, refunded) = newest.Resolve(details, paid);
        var status = paid is null ? OrderStatus.Pending : OrderStatus.Paid;
        return FromStored(stored) with { Status = status, Lines = lines, Refunded = refunded };
    }

    /// <summary>The stored version, to be changed in part. It states no member, codes or redemptions.</summary>
    public static PutOrder FromStored(Order stored) => PutOrder.WithNote(stored.Note) with
    {
        Id = stored.Id,
        Status = stored.Version.Status,
        PlacedAt = stored.PlacedAt,
        UpdatedAt = stored.UpdatedAt,
        Lines = stored.Version.Lines,
        Refunded = stored.Version.Refunded,
    };

    public static PutOrder Deleted(PutOrder version, OrderLink link) => version with
    {
        Status = OrderStatus.Cancelled,
        UpdatedAt = Instant.Latest(link.DeletedAt!.Value, version.UpdatedAt),
    };
}
