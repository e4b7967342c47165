namespace LoyaltyPoints.Application.Notifications.Events;

public static class EventTypes
{
    public const string EntryPrefix = "loyalty.entry.";
    public const string TierChanged = "loyalty.tier.changed";
    public const string PointsExpiring = "loyalty.points.expiring";

    private static readonly string[] OfEntries =
        [.. Enum.GetValues<EntryType>().Select(type => EntryPrefix + type.Name())];

    public static IReadOnlyList<string> All { get; } =
        [.. OfEntries, TierChanged, PointsExpiring, .. Enum.GetValues<VoucherStatus>().Select(Of)];

    public static string Of(EntryType type) => OfEntries[(int)type];

    public static string Of(VoucherStatus status) => $"loyalty.voucher.{EnumNames.Of(status)}";
}
