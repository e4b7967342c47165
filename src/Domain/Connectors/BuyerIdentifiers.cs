namespace LoyaltyPoints.Domain.Connectors;

/// <summary>Derives member ids and aliases from a shop's buyer.</summary>
public static class BuyerIdentifiers
{
    /// <summary>The id that they get as a new member. Null for a guest.</summary>
    public static MemberId? MemberOf(this Connector connector, Buyer buyer) =>
        connector.MemberBy == MemberBy.Id ? MemberId.Parse(buyer.Id ?? "")
        : MemberId.Parse(buyer.Email ?? "") is { } email && email.IsEmail() ? email
        : null;

    /// <summary>PLATFORM:CONNECTOR:CUSTOMER, which finds their member even after their email changes.</summary>
    public static MemberId? AliasOf(this Connector connector, Buyer buyer) =>
        buyer.Id is null ? null : MemberId.Parse(connector.AliasPrefix() + buyer.Id);

    public static string AliasPrefix(this Connector connector) => AliasPrefix(connector.Platform, connector.Id);

    public static string AliasPrefix(string platform, string connector) => $"{platform}:{connector}:";

    public static string[] NamesOf(this Connector connector, Buyer buyer) =>
    [
        .. new[] { connector.AliasOf(buyer), connector.MemberOf(buyer) }
            .Concat(new[] { buyer.Email, buyer.OrderEmail }.Select(email => MemberId.Parse(email ?? "")))
            .Select(name => name?.Value).OfType<string>().Distinct(),
    ];
}
