namespace LoyaltyPoints.Application.Connectors.Plugin;

/// <summary>A plugin names a customer by number, so it can name nobody but its own shop's customers.</summary>
public static class PluginCustomer
{
    public const string Platform = "woocommerce";

    public static MemberId AliasOf(string connector, long customer) =>
        MemberId.Restore($"{BuyerIdentifiers.AliasPrefix(Platform, connector)}{customer}");
}
