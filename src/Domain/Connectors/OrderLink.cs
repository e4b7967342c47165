using System.Text.Json.Serialization;
using LoyaltyPoints.Domain.Orders;

namespace LoyaltyPoints.Domain.Connectors;

/// <summary>What a connector remembers of one of its shop's orders. It has nothing personal.</summary>
public sealed record OrderLink(string ConnectorId, string ShopId)
{
    private const int MaxDeliveries = 8;

    /// <summary>Null if only its deletion has been received.</summary>
    public Reference? OrderId { get; init; }

    public DateTimeOffset? PlacedAt { get; init; }

    /// <summary>The time of the newest version, by the shop's clock.</summary>
    public DateTimeOffset? UpdatedAt { get; init; }

    public DateTimeOffset? SeenAt { get; init; }

    public bool IsDeleted { get; init; }

    /// <summary>When its latest deletion was received.</summary>
    public DateTimeOffset? DeletedAt { get; init; }

    public LinkNotes Notes { get; init; } = new();

    /// <summary>Whether the incoming version is stale, or does not undo the order's deletion.</summary>
    public bool Outranks(OrderChanged change)
    {
        if (IsDeleted)
        {
            return change.Order.UpdatedAt < UpdatedAt || !IsRestoredBy(change);
        }

        var isRepeat = change.Delivery is { } id && Notes.Deliveries?.Contains(id) is true;
        return OrderVersionPolicy.IsStaleFromShop(
            (change.Order.UpdatedAt, change.SeenAt), (UpdatedAt, SeenAt), isRepeat);
    }

    /// <summary>
    /// Whether a stale version decides if the order is paid: the newest version does not say, and this is the latest
    /// one that does.
    /// </summary>
    public bool TakesStatusFrom(ShopOrder stale) =>
        Notes.IsStatusUnclear is true && stale.Status is not null && !(stale.UpdatedAt <= Notes.StatusKnownAt);

    /// <param name="keepsBill">Whether to keep the amounts, because details may yet be fetched for the order.</param>
    public OrderLink After(OrderChanged change, bool keepsBill)
    {
        var earlier = change.Order.UpdatedAt == UpdatedAt ? Notes.Deliveries : null;
        var isStatusUnclear = change.Order.Status is null;
        return this with
        {
            PlacedAt = change.Order.PlacedAt,
            UpdatedAt = change.Order.UpdatedAt,
            SeenAt = change.SeenAt,
            IsDeleted = false,
            Notes = Notes with
            {
                Deliveries = change.Delivery is { } id
                    ? [.. earlier?.TakeLast(MaxDeliveries - 1) ?? [], id]
                    : earlier,
                Bill = keepsBill || isStatusUnclear ? change.Order.Bill : null,
                IsStatusUnclear = isStatusUnclear ? true : null,
                StatusKnownAt = !isStatusUnclear ? null : Notes.IsStatusUnclear is true
                    ? Notes.StatusKnownAt
                    : UpdatedAt,
            },
        };
    }

    private bool IsRestoredBy(OrderChanged change) => change.Revival switch
    {
        OrderRestoration.Always => true,
        OrderRestoration.IfSeenSince => change.SeenAt > DeletedAt,
        OrderRestoration.IfChangedSince =>
            change.Order.UpdatedAt > DeletedAt && change.Order.UpdatedAt != UpdatedAt,
        _ => false,
    };
}

/// <summary>The rest of a link. Its property names are a stored format.</summary>
public sealed record LinkNotes
{
    /// <summary>The ids of the deliveries that brought a version with the newest time.</summary>
    public IReadOnlyList<string>? Deliveries { get; init; }

    /// <summary>The newest version's amounts, to combine with details or older versions that come later.</summary>
    public ShopOrderAmounts? Bill { get; init; }

    public OrderDetails? Details { get; init; }

    /// <summary>Set if the newest version is neither clearly paid nor unpaid.</summary>
    [JsonPropertyName("isUnsettled")]
    public bool? IsStatusUnclear { get; init; }

    /// <summary>While that is so, the time of the last version that was one or the other.</summary>
    [JsonPropertyName("settledAt")]
    public DateTimeOffset? StatusKnownAt { get; init; }
}
