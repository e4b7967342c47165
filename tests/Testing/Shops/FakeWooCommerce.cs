using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace LoyaltyPoints.Testing.Shops;

/// <summary>WooCommerce, with the habits seen in 10.9.1. Without TLS it takes OAuth signatures alone.</summary>
public sealed partial class FakeWooCommerce : FakeShop
{
    private const int LargestPage = 3;

    public override string Platform => "woocommerce";

    public bool IsKeyReadOnly { get; set; }

    public bool AreCouponsOff { get; set; }

    /// <summary>What the shop's one free shipping method requires.</summary>
    public string FreeShippingRequires { get; set; } = "coupon";

    public bool HasPlainPermalinks { get; set; }

    /// <summary>Whether its host keeps the Authorization header from WordPress.</summary>
    public bool DropsHeader { get; set; }

    [GeneratedRegex("/([0-9]+)")]
    private static partial Regex IdInPath { get; }

    public override string NumberOf(Sale sale) => $"{sale.Number}";

    public override (string Name, string Value)[] Headers(string topic, string signature) =>
        [("X-WC-Webhook-Topic", topic), ("X-WC-Webhook-Signature", signature), ("X-WC-Webhook-Delivery-ID", "same")];

    public override (string Topic, JsonObject Body) Tell(Sale sale) =>
        sale.IsDeleted ? ("order.deleted", Json(new { id = sale.Number })) : ("order.updated", Json(Order(sale)));

    public override (string Topic, JsonObject Body) TellOfCustomer(int customer, string email, DateTimeOffset at) =>
        ("customer.updated", Json(new { id = customer, email, first_name = "Pat", date_modified_gmt = Gmt(at) }));

    protected override string NameOf(HttpRequest request, JsonNode? body) =>
        $"{request.Method} {IdInPath.Replace(RouteOf(request), "/N")}";

    protected override (int, object?) Answer(HttpContext http, string name, JsonNode? body, ShopFault fault)
    {
        var query = http.Request.Query;
        _ = int.TryParse(IdInPath.Match(RouteOf(http.Request)).Groups[1].Value, out var id);
        var since = query["modified_after"] is [{ } after] ? Times.At($"{after}Z") : default;
        var sale = Orders.GetValueOrDefault(id);
        http.Response.Headers.RetryAfter = fault == ShopFault.Throttle ? "0.05" : null;
        if (Refusal(http, name) is { } refusal)
        {
            return refusal;
        }

        return fault == ShopFault.Throttle ? (429, null)
            : fault == ShopFault.Refuse ? Error(400, "rest_invalid_param")
            : name switch
            {
                "GET orders" when query["include"] is [{ } ids] => (200, Orders.Values
                    .Where(each => ids.Split(',').Contains($"{each.Number}"))
                    .Where(each => each.IsDeleted == (query["status"] == "trash"))
                    .Select(each => new { id = each.Number })),
                "GET orders" => Page(http, Orders.Values.OrderBy(each => each.Number)
                    .Where(each => each.UpdatedAt > since && each.IsDeleted == (query["status"] == "trash"))
                    .Select(Order)),
                "GET orders/N" or "GET orders/N/refunds" when sale is null =>
                    Error(404, "woocommerce_rest_shop_order_invalid_id"),
                "GET orders/N" => (200, Order(sale)),
                "GET orders/N/refunds" => Page(http, Refunds(sale).Select(Refund)),
                "GET products/N" => (200, new { categories = new[] { new { name = id % 2 == 0 ? "Sale" : "Tea" } } }),

                // As with SKUs turned off, the filter is ignored.
                "GET products" => Page(http, [new { id = 11, sku = "TEA-L" }, new { id = 12, sku = "TEA" }]),
                "GET products/categories" => Page(http, [new { id = 5, name = "Tea &amp; more", slug = "tea" }]),
                "GET shipping/zones" => Page(http, [new { id = 0 }]),
                "GET shipping/zones/N/methods" => Page(http, [FreeShipping()]),
                "GET webhooks" => Page(http, Webhooks.OrderBy(each => each.Key).Select(each => each.Value)),
                "POST webhooks" or "PUT webhooks/N" => SaveWebhook(id == 0 ? Webhooks.Count + 1 : id, body!),
                "POST coupons/batch" => (200, Array.Empty<object>()),
                "POST coupons" => Make(body!),
                "GET coupons" => Page(http, Codes.TryGetValue(query["code"]!, out var found) ? [found] : []),
                "DELETE coupons/N" when query["force"] == "true"
                    && Codes.TryRemove(Codes.FirstOrDefault(each => each.Value.Number("id") == id)) =>
                        (200, new { id }),
                _ => Error(404, "rest_no_route"),
            };
    }

    private static string RouteOf(HttpRequest request) =>
        (request.Query["rest_route"] is [{ } route] ? route : request.Path.Value!).Split("/wc/v3/")[^1];

    private static string Gmt(DateTimeOffset time) => $"{time.UtcDateTime:s}";

    private static (int, object?) Error(int status, string code) => (status, new { code, message = $"Sorry: {code}" });

    private static bool IsSigned(HttpRequest request)
    {
        var pairs = request.Query.Where(pair => pair.Key != "oauth_signature")
            .OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .Select(pair => Uri.EscapeDataString($"{pair.Key}={Uri.EscapeDataString(pair.Value!)}"));
        var text = $"{request.Method}&{Uri.EscapeDataString($"http://{request.Host}{request.Path}")}&"
            + string.Join("%26", pairs);
        var signature = HMACSHA256.HashData(Encoding.UTF8.GetBytes($"{Secret}&"), Encoding.UTF8.GetBytes(text));
        return request.Query["oauth_signature"] == Convert.ToBase64String(signature);
    }

    private static (int, object?) Page(HttpContext http, IEnumerable<object> all)
    {
        var (items, page) = (all.ToList(), int.TryParse(http.Request.Query["page"], out var asked) ? asked : 1);
        http.Response.Headers["X-WP-Total"] = $"{items.Count}";
        http.Response.Headers["X-WP-TotalPages"] = $"{(items.Count + LargestPage - 1) / LargestPage}";
        return (200, items.Skip((page - 1) * LargestPage).Take(LargestPage));
    }

    /// <summary>One for each unit that came back, and one for any goodwill, with no line.</summary>
    private static IEnumerable<(int Id, int Amount, int? Line)> Refunds(Sale sale) => sale.Goods
        .SelectMany((good, line) => Enumerable.Range(1, good.Returned)
            .Select(unit => ((100 * line) + unit, good.Price, (int?)line + 1)))
        .Concat(sale.Goodwill > 0 ? [(1_000_000 + sale.Goodwill, sale.Goodwill, null)] : []);

    private static object Refund((int Id, int Amount, int? Line) refund) => new
    {
        id = refund.Id,
        amount = $"{refund.Amount}.00",
        line_items = new[] { refund.Line }.OfType<int>().Select(line => new
        {
            total = $"-{refund.Amount}.00",
            meta_data = new[] { new { key = "_refunded_item_id", value = $"{line}" } },
        }),
    };

    private (int, object?)? Refusal(HttpContext http, string name)
    {
        if (HasPlainPermalinks && http.Request.Path != "/index.php")
        {
            http.Response.Headers.Location = $"{Url}{http.Request.Path}/{http.Request.QueryString}";
            return (301, null);
        }

        var (key, isProven) = CallerOf(http.Request);
        if (key != Key)
        {
            return Error(401, "woocommerce_rest_cannot_view");
        }

        if (!isProven || (IsKeyReadOnly && http.Request.Method != "GET"))
        {
            return Error(401, "woocommerce_rest_authentication_error");
        }

        return AreCouponsOff && name.Contains("coupons")
            ? Error(403, name.EndsWith("batch", StringComparison.Ordinal)
                ? "woocommerce_rest_cannot_batch"
                : "woocommerce_rest_cannot_create")
            : null;
    }

    private (string? Key, bool IsProven) CallerOf(HttpRequest request)
    {
        if (request.IsHttps && request.Query["consumer_key"] is [{ } key])
        {
            return (key, request.Query["consumer_secret"] == Secret);
        }

        if (request.IsHttps && !DropsHeader && request.Headers.Authorization is [{ } basic])
        {
            var parts = Encoding.UTF8.GetString(Convert.FromBase64String(basic["Basic ".Length..])).Split(':');
            return (parts[0], parts[1] == Secret);
        }

        return (request.Query["oauth_consumer_key"], IsSigned(request));
    }

    private object Order(Sale sale) => new
    {
        id = sale.Number,
        number = NumberOf(sale),
        status = sale.IsDeleted ? "trash" : sale.Status == "paid" ? "processing" : sale.Status,
        currency = "USD",
        date_created_gmt = Gmt(sale.PlacedAt),
        date_modified_gmt = Gmt(sale.UpdatedAt),
        total = $"{sale.Total}.00",
        customer_id = sale.Customer,
        billing = new { email = sale.Email ?? "", first_name = "Pat", address_1 = "1 Example Street" },
        coupon_lines = new[] { sale.Code?.ToLowerInvariant() }.OfType<string>().Select(code => new { code }),
        line_items = sale.Goods.Select((good, line) => new
        {
            id = line + 1,
            product_id = good.Product,
            sku = $"SKU-{good.Product}",
            quantity = good.Quantity,
            total = $"{good.Price * good.Quantity}.00",
        }),
        shipping_lines = new[] { new { id = 900, total = $"{sale.Shipping}.00" } },
        refunds = Refunds(sale).Select(refund => new { id = refund.Id, total = $"-{refund.Amount}.00" }),
    };

    private object FreeShipping() => new
    {
        method_id = "free_shipping",
        enabled = true,
        settings = new { requires = new { value = FreeShippingRequires } },
    };

    private (int, object?) SaveWebhook(int id, JsonNode webhook)
    {
        webhook["id"] = id;
        return (201, Webhooks[id] = webhook);
    }

    private (int, object?) Make(JsonNode coupon)
    {
        (coupon["id"], coupon["code"]) = (CodesMade.Count + 1, coupon.Text("code").ToLowerInvariant());

        // It ignores "date_expires_gmt", and reads a time with no zone in its own, which is five hours behind.
        coupon["date_expires_gmt"] = (string?)coupon["date_expires"] is { } end
            ? Gmt(Times.At(end.EndsWith('Z') ? end : $"{end}-05:00"))
            : null;
        if (!Codes.TryAdd(coupon.Text("code"), coupon))
        {
            return Error(400, "woocommerce_rest_coupon_code_already_exists");
        }

        CodesMade.Enqueue(coupon.Text("code"));
        return (201, coupon);
    }
}
