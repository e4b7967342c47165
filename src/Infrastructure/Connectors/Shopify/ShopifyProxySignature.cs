using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using LoyaltyPoints.Application.Connectors;

namespace LoyaltyPoints.Infrastructure.Connectors.Shopify;

/// <summary>Checks the query of a request that came through an app proxy, as Shopify's own library does.</summary>
internal static class ShopifyProxySignature
{
    private const int ToleranceSeconds = 90;

    /// <returns>Null unless the query is signed with the secret, and recent.</returns>
    public static ShopVisitor? Read(ILookup<string, string> query, string secret, DateTimeOffset now)
    {
        var message = string.Concat(query.Where(pair => pair.Key is not ("signature" or "hmac"))
            .OrderBy(pair => pair.Key, StringComparer.InvariantCulture)
            .Select(pair => $"{pair.Key}={string.Join(',', pair)}"));
        var expected = HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), Encoding.UTF8.GetBytes(message));
        var isSigned = query["signature"].ToList() is [var signature] && CryptographicOperations.FixedTimeEquals(
            Encoding.UTF8.GetBytes(signature), Encoding.UTF8.GetBytes(Convert.ToHexStringLower(expected)));

        return isSigned
            && long.TryParse(AddedByShopify("timestamp"), NumberStyles.None, CultureInfo.InvariantCulture, out var time)
            && Math.Abs(now.ToUnixTimeSeconds() - time) <= ToleranceSeconds
            && AddedByShopify("shop") is { } shop
            && AddedByShopify("logged_in_customer_id") is { } customer && customer.All(char.IsAsciiDigit)
                ? new ShopVisitor(shop, customer is "" ? null : customer)
                : null;

        // Shopify also signs the visitor's own parameters, and nothing separates the pairs. So text in one of those
        // could pass for a pair of Shopify's, unless the name occurs just once in the whole message.
        string? AddedByShopify(string name) =>
            query[name].ToList() is [var value] && message.AsSpan().Count($"{name}=") == 1 ? value : null;
    }
}
