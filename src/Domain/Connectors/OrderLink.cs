namespace LoyaltyPoints.Domain.Connectors;

/// <summary>What a connector remembers of one of its shop's orders. It has nothing personal.</summary>
public sealed record OrderLink(string ConnectorId, string ShopId)
{
    private const int MaxDeliveries = 8;

    /// <summary>Null if all that has come is word of its deletion.</summary>
    public Reference? OrderId { get; init; }

    public DateTimeOffset? PlacedAt { get; init; }

    /// <summary>That of the newest version, by the shop's clock.</summary>
    public DateTimeOffset? UpdatedAt { get; init; }

    public DateTimeOffset? SeenAt { get; init; }

    public bool IsDeleted { get; init; }

    /// <summary>When word of its latest deletion came.</summary>
    public DateTimeOffset? DeletedAt { get; init; }

    public LinkNotes Notes { get; init; } = new();

    /// <summary>Whether this version is older than the newest, or a repeat, or from before the deletion.</summary>
    public bool Outranks(OrderChanged orderChanged) =>
        orderChanged.Order.UpdatedAt < UpdatedAt || (IsDeleted
            ? !IsRevivedBy(orderChanged)
            : orderChanged.Order.UpdatedAt == UpdatedAt
                && (orderChanged.SeenAt < SeenAt
                    || (orderChanged.Delivery is { } id && Notes.Deliveries?.Contains(id) is true)));

    /// <summary>Whether a late version is the last to be clearly paid or unpaid, while the newest is not.</summary>
    public bool IsSettledBy(ShopOrder late) =>
        Notes.IsUnsettled is true && late.Status is not null && !(late.UpdatedAt <= Notes.SettledAt);

    /// <param name="keepsBill">Whether details may yet be fetched for it.</param>
    public OrderLink After(OrderChanged orderChanged, bool keepsBill)
    {
        var earlier = orderChanged.Order.UpdatedAt == UpdatedAt ? Notes.Deliveries : null;
        var isUnsettled = orderChanged.Order.Status is null;
        return this with
        {
            PlacedAt = orderChanged.Order.PlacedAt,
            UpdatedAt = orderChanged.Order.UpdatedAt,
            SeenAt = orderChanged.SeenAt,
            IsDeleted = false,
            Notes = Notes with
            {
                Deliveries = orderChanged.Delivery is { } id
                    ? [.. earlier?.TakeLast(MaxDeliveries - 1) ?? [], id]
                    : earlier,
                Bill = keepsBill || isUnsettled ? orderChanged.Order.Bill : null,
                IsUnsettled = isUnsettled ? true : null,
                SettledAt = !isUnsettled ? null : Notes.IsUnsettled is true ? Notes.SettledAt : UpdatedAt,
            },
        };
    }

    private bool IsRevivedBy(OrderChanged orderChanged) => orderChanged.Revival switch
    {
        OrderRestoration.Always => true,
        OrderRestoration.IfSeenSince => orderChanged.SeenAt > DeletedAt,
        OrderRestoration.IfChangedSince =>
            orderChanged.Order.UpdatedAt > DeletedAt && orderChanged.Order.UpdatedAt != UpdatedAt,
        _ => false,
    };
}

/// <summary>The rest of a link. Its property names are a stored format.</summary>
public sealed record LinkNotes
{
    /// <summary>Those that brought a version with the newest time.</summary>
    public IReadOnlyList<string>? Deliveries { get; init; }

    /// <summary>The newest version's, for details or earlier versions that come later.</summary>
    public ShopOrderAmounts? Bill { get; init; }

    public OrderDetails? Details { get; init; }

    /// <summary>Set if the newest version is neither clearly paid nor unpaid.</summary>
    public bool? IsUnsettled { get; init; }

    /// <summary>While that is so, the time of the last version that was one or the other.</summary>
    public DateTimeOffset? SettledAt { get; init; }
}
