using System.Text.Json;
using LoyaltyPoints.Application.Accounts.Operations;

namespace LoyaltyPoints.Application.Orders;

/// <summary>An order's newest version, and its points.</summary>
/// <param name="Member">Null for a guest, and for a member who was erased.</param>
/// <param name="Points">What it now earns.</param>
/// <param name="Codes">Empty for a till, since a voucher's code is as good as money.</param>
/// <param name="Refunded">Beyond the lines' own. Refunds that named the order count, where they come to more.</param>
public sealed record OrderView(
    Reference Id,
    MemberId? Member,
    OrderStatus Status,
    Points Points,
    DateTimeOffset PlacedAt,
    DateTimeOffset UpdatedAt,
    IReadOnlyList<OrderLine> Lines,
    Money Refunded,
    IReadOnlyList<string> Codes,
    IReadOnlyList<Reference> Redemptions,
    IReadOnlyList<string>? Tags,
    string? Source,
    string? Description,
    JsonElement? Metadata)
{
    internal static OrderView Of(Order order) => new(
        order.Id,
        order.Member,
        order.Version.Status,
        order.Points,
        order.PlacedAt,
        order.UpdatedAt,
        order.Version.Lines,
        order.Refunded,
        order.Version.Codes ?? [],
        order.Version.Redemptions ?? [],
        order.Note.Tags,
        order.Note.Source,
        order.Note.Description,
        order.Note.Metadata is { } json ? JsonElement.Parse(json) : null);

    internal OrderView ForTill() => this with { Codes = [] };
}

/// <summary>The answer to a version of an order.</summary>
/// <param name="Change">What this call did to the member's total.</param>
/// <param name="Stale">True if a newer version was there, so that nothing changed.</param>
/// <param name="Balance">That of the order's member. Null for a guest.</param>
public sealed record OrderReceipt(OrderView Order, Points Change, bool Stale, Balance? Balance) : IReceipt;
