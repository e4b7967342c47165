using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Connectors;

/// <summary>A shop's event, translated into terms common to all platforms. The log stores it as JSON.</summary>
[JsonDerivedType(typeof(OrderChanged), "order")]
[JsonDerivedType(typeof(OrderDeleted), "orderGone")]
[JsonDerivedType(typeof(OrderNeedsFetch), "orderTouched")]
[JsonDerivedType(typeof(CustomerChanged), "customer")]
[JsonDerivedType(typeof(ConsentChanged), "consent")]
[JsonDerivedType(typeof(CustomersMerged), "merge")]
[JsonDerivedType(typeof(ErasureRequest), "erasure")]
public abstract record ShopEvent
{
    public Buyer Buyer { get; init; } = new();

    public bool IsTest { get; init; }
}

public sealed record OrderChanged(ShopOrder Order) : ShopEvent
{
    /// <summary>When the shop had this version. It tells apart two that changed in the same second.</summary>
    public DateTimeOffset? SeenAt { get; init; }

    /// <summary>The delivery's id, if the platform has one that stays the same when it is sent again.</summary>
    public string? Delivery { get; init; }

    public OrderRestoration Revival { get; init; }

    /// <summary>Set if the platform withheld who bought it, so that the order keeps the member that it has.</summary>
    public bool IsBuyerHidden { get; init; }
}

/// <summary>Whether a version shows that a deleted order is back.</summary>
public enum OrderRestoration
{
    Never,
    IfChangedSince,
    IfSeenSince,
    Always,
}

/// <param name="LikelyNumber">Its number, on a platform where that is usually the id.</param>
public sealed record OrderDeleted(string ShopId, string? LikelyNumber = null) : ShopEvent;

/// <summary>An order has changed, and the shop does not say what it now holds.</summary>
public sealed record OrderNeedsFetch(string ShopId) : ShopEvent;

public sealed record CustomerChanged(DateTimeOffset? UpdatedAt) : ShopEvent;

/// <summary>The buyer has answered whether they want promotional mail. It changes nothing else of them.</summary>
public sealed record ConsentChanged : ShopEvent;

/// <summary>The shop has merged another customer into the buyer.</summary>
public sealed record CustomersMerged(string DroppedId) : ShopEvent;

public sealed record ErasureRequest : ShopEvent
{
    public IReadOnlyList<string> Orders { get; init; } = [];
}

/// <summary>Something about the buyer that is for staff to decide.</summary>
public sealed record StaffNotice(string Text) : ShopEvent;

/// <summary>A payload that was understood and needs no action.</summary>
public sealed record IgnoredEvent : ShopEvent;

/// <param name="Id">The platform's own id for the customer.</param>
public sealed record Buyer(string? Id = null, string? Email = null, string? Phone = null, string? Name = null)
{
    /// <summary>The address that an order was placed under, where the customer may since have another.</summary>
    public string? OrderEmail { get; init; }

    /// <summary>Whether the platform verifies the email before it signs the customer in.</summary>
    public bool IsEmailProven { get; init; }

    /// <summary>As the shop writes it, such as de_DE.</summary>
    public string? Language { get; init; }

    /// <summary>Null if they were never asked, or the shop does not say.</summary>
    public ShopAnswer? Marketing { get; init; }

    /// <summary>Whether it is the placeholder for an anonymised address, such as deleted@site.invalid.</summary>
    public static bool IsAnonymous(string? email) =>
        email?.EndsWith("@site.invalid", StringComparison.OrdinalIgnoreCase) is true;
}

/// <summary>Whether a buyer agrees to promotional mail.</summary>
/// <param name="IsUndated">The shop keeps no time for it, so it was given at or before <paramref name="At"/>.</param>
public sealed record ShopAnswer(bool Agrees, DateTimeOffset At, bool IsUndated = false)
{
    public static ShopAnswer? Of(bool? agrees, DateTimeOffset? at, DateTimeOffset? seenAt = null) =>
        agrees is not null && (at ?? seenAt) is { } time ? new(agrees.Value, time, IsUndated: at is null) : null;
}
