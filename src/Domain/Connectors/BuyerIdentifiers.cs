namespace LoyaltyPoints.Domain.Connectors;

/// <summary>What a shop's buyer goes by here.</summary>
public static class BuyerIdentifiers
{
    /// <summary>The id that they get as a new member. Null for a guest.</summary>
    public static MemberId? MemberOf(this Connector connector, Buyer buyer) =>
        connector.MemberBy == MemberBy.Id ? MemberId.Parse(buyer.Id ?? "")
        : MemberId.Parse(buyer.Email ?? "") is { } email && email.IsEmail() ? email
        : null;

    /// <summary>The alias that leads to their member whatever their email becomes.</summary>
    public static MemberId? AliasOf(this Connector connector, Buyer buyer) =>
        buyer.Id is null ? null : MemberId.Parse(connector.AliasPrefix() + buyer.Id);

    /// <summary>What the aliases of all its customers start with.</summary>
    public static string AliasPrefix(this Connector connector) => $"{connector.Platform}:{connector.Id}:";

    public static string[] NamesOf(this Connector connector, Buyer buyer) =>
    [
        .. new[] { connector.AliasOf(buyer), connector.MemberOf(buyer) }
            .Concat(new[] { buyer.Email, buyer.OrderEmail }.Select(email => MemberId.Parse(email ?? "")))
            .Select(name => name?.Value).OfType<string>().Distinct(),
    ];
}
