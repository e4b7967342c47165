using System.Text.Json;
using System.Text.Json.Nodes;

namespace LoyaltyPoints.Infrastructure.Connectors.Shopify;

/// <summary>Gives an order from the GraphQL API the shape of a webhook's, so that one translator reads both.</summary>
internal static class WebhookShape
{
    /// <summary>Other names just become snake_case. Where Inner is set, that field replaces its object.</summary>
    private static readonly Dictionary<string, (string Name, string? Inner)> Renamed = new()
    {
        ["displayFinancialStatus"] = ("financial_status", null),
        ["currencyCode"] = ("currency", null),
        ["presentmentCurrencyCode"] = ("presentment_currency", null),
        ["isGiftCard"] = ("gift_card", null),
        ["originalUnitPriceSet"] = ("price_set", null),
        ["originalPriceSet"] = ("price_set", null),
        ["allocatedAmountSet"] = ("amount_set", null),
        ["product"] = ("product_id", "id"),
        ["defaultEmailAddress"] = ("email", "emailAddress"),
        ["defaultPhoneNumber"] = ("phone", "phoneNumber"),
    };

    /// <summary>A GraphQL connection's items, from its nodes or its edges.</summary>
    public static IEnumerable<ShopJson> Nodes(ShopJson connection) => connection.Has("nodes")
        ? connection["nodes"].Items
        : connection["edges"].Items.Select(edge => edge["node"]);

    public static string? Next(ShopJson connection) =>
        connection["pageInfo"]["hasNextPage"].IsTrue ? connection["pageInfo"]["endCursor"].Raw : null;

    /// <param name="rest">The items past the first page, by the id of the order or refund that they belong to.</param>
    public static ShopJson Of(ShopJson order, ILookup<string?, ShopJson> rest) =>
        new(JsonSerializer.SerializeToElement(Reshape(order, null, rest)));

    private static JsonNode? Reshape(ShopJson value, string? owner, ILookup<string?, ShopJson> rest)
    {
        if (value.IsList || value.Has("nodes") || value.Has("edges"))
        {
            var items = value.IsList ? value.Items : Nodes(value).Concat(Next(value) is null ? [] : rest[owner]);
            return new JsonArray([.. items.Select(item => Reshape(item, null, rest))]);
        }

        if (!value.IsObject)
        {
            return value.IsMissing ? null : JsonValue.Create(value.Json);
        }

        JsonObject shaped = [];
        foreach (var field in value.Json.EnumerateObject().Select(field => field.Name))
        {
            var (name, inner) =
                Renamed.GetValueOrDefault(field, (JsonNamingPolicy.SnakeCaseLower.ConvertName(field), null));
            shaped[name] ??= Reshape(inner is null ? value[field] : value[field][inner], value["id"].Text, rest);
        }

        return shaped;
    }
}
