using LoyaltyPoints.Application.Orders;
using LoyaltyPoints.Domain.Connectors;
using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Application.Connectors;

/// <summary>Makes the versions that a connector sends. What a shop cannot know of an order stays as it is.</summary>
internal static class PutOrderFactory
{
    public static PutOrder Of(ShopOrder order, OrderDetails details, Order? stored)
    {
        var wasPaid = order.Status is null && stored?.Version.Status == OrderStatus.Paid;
        var (lines, refunded) = order.Bill.Resolve(details, wasPaid ? stored!.Version.Lines : null);
        var tags = order.Tags?.Where(tag => PlainText.IsLabel(tag, ValidationRules.MaxTagLength));
        return (stored is null ? new PutOrder() : Again(stored)) with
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

    /// <summary>A newest version that is neither paid nor unpaid, as if a late one had come first.</summary>
    public static PutOrder After(ShopOrder late, ShopOrderAmounts newest, OrderDetails details, Order stored)
    {
        var paid = late.Status == OrderStatus.Paid ? late.Bill.Resolve(details).Lines : null;
        var (lines, refunded) = newest.Resolve(details, paid);
        var status = paid is null ? OrderStatus.Pending : OrderStatus.Paid;
        return Again(stored) with { Status = status, Lines = lines, Refunded = refunded };
    }

    /// <summary>The stored version, to be changed in part. It states no member, codes or redemptions.</summary>
    public static PutOrder Again(Order stored)
    {
        var view = OrderView.Of(stored);
        return new PutOrder
        {
            Id = view.Id,
            Status = view.Status,
            PlacedAt = view.PlacedAt,
            UpdatedAt = view.UpdatedAt,
            Lines = view.Lines,
            Refunded = stored.Version.Refunded,
            Tags = view.Tags,
            Source = view.Source,
            Description = view.Description,
            Metadata = view.Metadata,
        };
    }

    public static PutOrder Deleted(PutOrder version, OrderLink link) => version with
    {
        Status = OrderStatus.Cancelled,
        UpdatedAt = Instant.Latest(link.DeletedAt!.Value, version.UpdatedAt),
    };
}
