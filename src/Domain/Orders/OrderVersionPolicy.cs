namespace LoyaltyPoints.Domain.Orders;

/// <summary>
/// Decides which version of an order wins: the one with the later time of change. Sources differ in how they break a
/// tie. Shops and imports ask their own rule first, and every version then has to pass <see cref="IsStale"/>.
/// </summary>
public static class OrderVersionPolicy
{
    /// <summary>In a tie the later arrival wins. A shop always wins over what a till sent under its number.</summary>
    public static bool IsStale(Order stored, DateTimeOffset? updatedAt, OrderSource source, DateTimeOffset now) =>
        IsOlder(stored, updatedAt, now) && !(source == OrderSource.Shop && stored.State.IsFromTill);

    /// <summary>No time means now. If neither version has one, arrival decides, as instances' clocks differ.</summary>
    public static bool IsOlder(Order stored, DateTimeOffset? updatedAt, DateTimeOffset now) =>
        updatedAt is { } time ? time < stored.UpdatedAt : stored.State.IsDated && now < stored.UpdatedAt;

    /// <summary>In a tie, a version loses if the shop had it earlier, or if its delivery is a repeat.</summary>
    public static bool IsStaleFromShop(
        (DateTimeOffset? UpdatedAt, DateTimeOffset? SeenAt) sent,
        (DateTimeOffset? UpdatedAt, DateTimeOffset? SeenAt) stored,
        bool isRepeat) =>
        sent.UpdatedAt < stored.UpdatedAt
        || (sent.UpdatedAt == stored.UpdatedAt && (sent.SeenAt < stored.SeenAt || isRepeat));

    /// <summary>In a tie, the version that has come further wins: pending, paid, more refunded, cancelled.</summary>
    public static bool IsStaleFromFile(Order stored, DateTimeOffset updatedAt, OrderStatus status, decimal refunded)
    {
        var storedAt = Instant.Latest(stored.UpdatedAt, stored.PlacedAt);
        var storedRank = (storedAt, Stage(stored.Version.Status), stored.Version.RefundedInAll());
        return (updatedAt, Stage(status), refunded).CompareTo(storedRank) < 0;

        static int Stage(OrderStatus status) =>
            status switch { OrderStatus.Pending => 0, OrderStatus.Paid => 1, _ => 2 };
    }

    /// <summary>A shop's older version still counts if it is the last to name the buyer, or shows a payment.</summary>
    public static bool LacksBuyerOrPayment(Order stored, DateTimeOffset? updatedAt, bool namesBuyer, bool isPaid) =>
        (namesBuyer && !(stored.MemberStatedAt >= updatedAt)) || (isPaid && stored.PaidAt is null);

    /// <summary>A file with no time of change still counts if it has the first payment, or a greater refund.</summary>
    public static bool LacksImportedPayment(Order stored, ImportedPayment payment) =>
        (stored.Version.Status == OrderStatus.Paid || stored.State.Terms is null)
        && WithImportedPayment(stored.Version, payment) != stored.Version;

    /// <summary>The version, paid and refunded at least as far as a file says, unless it is cancelled.</summary>
    public static OrderVersion WithImportedPayment(OrderVersion version, ImportedPayment payment)
    {
        // Up to a cent for each line may be rounding.
        var more = payment.Refunded.Value - version.RefundedInAll();
        var refunded = more > 0.01m * version.Lines.Count
            ? new Money(Math.Min(version.Left, version.Refunded.Value + more))
            : version.Refunded;
        return version.Status == OrderStatus.Cancelled
            ? version
            : version with { Status = OrderStatus.Paid, Refunded = refunded };
    }
}
