namespace LoyaltyPoints.Infrastructure.Connectors;

/// <summary>Messages for the connector log that all platforms share.</summary>
internal static class ShopNotices
{
    /// <summary>A member may also buy at a till, so closing an account in the shop forfeits nothing.</summary>
    public static StaffNotice Deleted(Buyer buyer) =>
        new($"The shop deleted its customer {buyer.Id}. The member keeps their points until you erase them.")
        {
            Buyer = buyer,
        };

    public static StaffNotice AsksForData(Buyer buyer) =>
        new($"The shop's customer {buyer.Id} asks for their data. Send them what their member's page shows.")
        {
            Buyer = buyer,
        };

    public static FormatException Unknown() => new("The topic is not one that is read, or the body does not fit it.");
}
