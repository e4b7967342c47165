using System.Globalization;
using LoyaltyPoints.Application.Connectors;
using static LoyaltyPoints.Infrastructure.Connectors.Shopify.WebhookShape;

namespace LoyaltyPoints.Infrastructure.Connectors.Shopify;

/// <summary>Translates a code into Shopify's input for a discount, with the shop's own ids for its goods.</summary>
internal sealed class ShopifyDiscounts(ShopifyApi api)
{
    public async Task<Dictionary<string, object?>> InputForAsync(ShopCode code, CancellationToken cancellationToken)
    {
        Dictionary<string, object?> input = new()
        {
            ["title"] = code.Title,
            ["code"] = code.Code,
            ["startsAt"] = Instant.Format(code.StartsAt),
            ["endsAt"] = code.EndsAt is { } end ? Instant.Format(end) : null,
            ["usageLimit"] = 1,
            ["context"] = new { all = "ALL" },
            ["minimumRequirement"] = code.MinimumAmount is > 0 and { } least
                ? new { subtotal = new { greaterThanOrEqualToSubtotal = Text(least) } }
                : null,
        };
        if (code.IsFreeShipping)
        {
            input["destination"] = new { all = true };
        }
        else
        {
            input["customerGets"] = await CustomerGetsAsync(code, cancellationToken);
        }

        return input;
    }

    private static string Text(decimal amount) => amount.ToString(CultureInfo.InvariantCulture);

    private static string[] IdsOf(List<ShopJson> nodes) => [.. nodes.Select(node => node["id"].Text!).Distinct()];

    private async Task<object> CustomerGetsAsync(ShopCode code, CancellationToken cancellationToken)
    {
        var variants = await FindAsync(
            code.Skus, new(ShopifyDocuments.Variants, "productVariants", "sku", "product with the SKU"),
            cancellationToken);
        var collections = await FindAsync(
            code.Categories, new(ShopifyDocuments.Collections, "collections", "title", "collection"),
            cancellationToken);
        object items = variants is not [] ? new { products = new { productVariantsToAdd = IdsOf(variants) } }
            : collections is not [] ? new { collections = new { add = IdsOf(collections) } }
            : new { all = true };

        // 100% would make every unit free, and "buy X, get Y" needs another purchase. So one unit's price comes off.
        var amountOff = code.IsFreeItem ? variants.Min(variant => variant["price"].Number) : code.AmountOff;
        if (code.IsFreeItem && amountOff is not > 0)
        {
            throw ShopException.Lacks($"price for the SKU “{code.Skus[0]}”");
        }

        object value = amountOff is { } amount
            ? new { discountAmount = new { amount = Text(amount), appliesOnEachItem = false } }
            : new { percentage = code.PercentOff / 100 };
        return new { items, value };
    }

    /// <summary>Shopify's search also finds texts that are only alike, so each result is compared.</summary>
    private async Task<List<ShopJson>> FindAsync(
        IReadOnlyList<string> names, Search search, CancellationToken cancellationToken)
    {
        List<ShopJson> nodes = [];
        foreach (var name in names)
        {
            var query = $"{search.Field}:\"{name.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";
            var reply = await api.QueryAsync(search.Document, new { query }, cancellationToken);
            var found = Nodes(reply[search.List])
                .Where(node => name.Equals(node[search.Field].Text, StringComparison.OrdinalIgnoreCase)).ToList();
            nodes.AddRange(found is [] ? throw ShopException.Lacks($"{search.Kind} “{name}”") : found);
        }

        return nodes;
    }

    private sealed record Search(string Document, string List, string Field, string Kind);
}
