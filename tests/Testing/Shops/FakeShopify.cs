using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Web;
using Microsoft.AspNetCore.Http;

namespace LoyaltyPoints.Testing.Shops;

public sealed class FakeShopify : FakeShop
{
    public const string Name = "corner.myshopify.com";

    /// <summary>Past what a double can hold.</summary>
    private const long FirstId = 820982911946154000;
    private const int LargestPage = 4;
    private const int LinesInAPage = 2;

    private int tokens;

    public override string Platform => "shopify";

    /// <summary>The only one that it takes.</summary>
    public string Token { get; set; } = "";

    /// <summary>Without "read_customers", an order's customer is null, beside an error.</summary>
    public List<string> Scopes { get; } =
        ["read_orders", "read_all_orders", "read_customers", "read_customer_merge", "read_products", "write_discounts"];

    /// <summary>The path in an order of one more field that the app is refused.</summary>
    public string[]? DeniedField { get; set; }

    public string Site { get; init; } = "https://shop.example";

    public string Accounts { get; set; } = "NEW_CUSTOMER_ACCOUNTS";

    /// <summary>By id.</summary>
    public Dictionary<string, (string? Email, bool IsVerified)> Customers { get; } = [];

    public static long IdOf(Sale sale) => FirstId + sale.Number;

    /// <summary>The query with which an app proxy passes a request on.</summary>
    /// <param name="added">The visitor's own parameters.</param>
    public static string ProxyQuery(
        DateTimeOffset now, string customer, string added = "", string name = Name, string secret = Secret)
    {
        var query = $"shop={name}&logged_in_customer_id={customer}&path_prefix=%2Fapps%2Floyalty"
            + $"&timestamp={now.ToUnixTimeSeconds()}{added}";
        var pairs = HttpUtility.ParseQueryString(query);
        var message = string.Concat(pairs.AllKeys.Select(key => $"{key}={pairs[key]}").Order(StringComparer.Ordinal));
        var signature = HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), Encoding.UTF8.GetBytes(message));
        return $"{query}&signature={Convert.ToHexStringLower(signature)}";
    }

    public override string NumberOf(Sale sale) => $"#{sale.Number}";

    public override (string Name, string Value)[] Headers(string topic, string signature) =>
        [("X-Shopify-Topic", topic), ("X-Shopify-Hmac-Sha256", signature)];

    public override (string Topic, JsonObject Body) Tell(Sale sale) => sale.IsDeleted
        ? ("orders/delete", Json(new { id = IdOf(sale) }))
        : ("orders/updated", Json(new
        {
            id = IdOf(sale),
            name = NumberOf(sale),
            created_at = (sale.MigratedAt ?? sale.PlacedAt).ToOffset(TimeSpan.FromHours(-5)),
            processed_at = sale.PlacedAt.AddSeconds(sale.MigratedAt is null ? -2 : 0),
            updated_at = sale.UpdatedAt.ToOffset(TimeSpan.FromHours(-5)),
            cancelled_at = sale.Status == "cancelled" ? sale.UpdatedAt : (DateTimeOffset?)null,
            financial_status = PaymentOf(sale),
            currency = "USD",
            total_price = $"{sale.Total}.00",
            email = sale.Email,
            billing_address = new { address1 = "1 Example Street" },
            customer = sale.Customer == 0 ? null : new { id = sale.Customer, email = sale.Email, first_name = "Pat" },
            discount_codes = new[] { sale.Code }.OfType<string>().Select(code => new { code }),
            line_items = sale.Goods.Select((good, line) => new
            {
                id = line + 1,
                product_id = good.Product,
                sku = $"SKU-{good.Product}",
                price = $"{good.Price}.00",
                quantity = good.Quantity,
            }),
            shipping_lines = new[] { new { price = $"{sale.Shipping}.00" } },
            refunds = Enumerable.Repeat(
                new
                {
                    refund_line_items =
                        Returns(sale).Select(each => new { line_item_id = each.Line, quantity = each.Units }),
                    transactions =
                        new[] { new { kind = "refund", status = "success", amount = $"{PaidBack(sale)}.00" } },
                },
                Math.Sign(PaidBack(sale))),
        }));

    public override (string Topic, JsonObject Body) TellOfCustomer(int customer, string email, DateTimeOffset at) =>
        ("customers/update", Json(new { id = customer, email, first_name = "Pat", updated_at = at }));

    protected override string NameOf(HttpRequest request, JsonNode? body) => request.Path.Value switch
    {
        "/admin/oauth/access_token" => "Token",
        "/admin/api/2026-10/graphql.json" => body.Text("query").Split(' ', '(')[1],
        _ => "Unknown",
    };

    protected override (int, object?) Answer(HttpContext http, string name, JsonNode? body, ShopFault fault)
    {
        if (name == "Token")
        {
            // Two callers may ask at once, and neither's token must end the other's.
            Token = Token == $"token-{tokens}" ? Token : $"token-{++tokens}";
            return (body.Text("client_id"), body.Text("client_secret")) == (Key, Secret)
                ? (200, new { access_token = Token, expires_in = 86399 })
                : (400, new { error = $"invalid_client {body.Text("client_secret")}" });
        }

        var given = body.Find("variables");
        var throttleStatus = new { currentlyAvailable = 90, restoreRate = 100 };
        return http.Request.Headers["X-Shopify-Access-Token"] != Token ? (401, new { errors = "Invalid access token" })
            : fault == ShopFault.Throttle ? (200, new
            {
                errors = Errors("THROTTLED"),
                extensions = new { cost = new { requestedQueryCost = 100, throttleStatus } },
            })
            : name == "Orders" && given.Number("first") > LargestPage
                ? (200, new { errors = Errors("MAX_COST_EXCEEDED") })
            : (200, new { data = Data(name, given, fault == ShopFault.Refuse), errors = Denials(name) });

        static object[] Errors(string code) => [new { message = code, extensions = new { code } }];
    }

    private static int PaidBack(Sale sale) => sale.Returned + sale.Goodwill;

    private static IEnumerable<(int Line, int Units)> Returns(Sale sale) =>
        sale.Goods.Select((good, line) => (line + 1, good.Returned)).Where(each => each.Returned > 0);

    private static string PaymentOf(Sale sale) => sale.Status == "pending" ? "pending"
        : PaidBack(sale) == 0 ? "paid"
        : PaidBack(sale) < sale.Total ? "partially_refunded"
        : "refunded";

    private static object Money(int amount) =>
        new { shopMoney = new { amount = $"{amount}.0" }, presentmentMoney = new { amount = $"{amount}.0" } };

    private static object Page(IEnumerable<object> all, JsonNode? given, int size)
    {
        var (items, skipped) = (all.ToList(), given.Find("after") is null ? 0 : (int)given.Number("after"));
        var pageInfo = new { hasNextPage = skipped + size < items.Count, endCursor = $"{skipped + size}" };
        return new { nodes = items.Skip(skipped).Take(size), pageInfo };
    }

    private static object Lines(Sale sale, JsonNode? given) => Page(
        sale.Goods.Select((good, line) => new
        {
            id = $"gid://shopify/LineItem/{line + 1}",
            sku = $"SKU-{good.Product}",
            quantity = good.Quantity,
            product = new { id = $"gid://shopify/Product/{good.Product}" },
            originalUnitPriceSet = Money(good.Price),
        }),
        given,
        LinesInAPage);

    private static object RefundLines(Sale sale, JsonNode? given) => Page(
        Returns(sale).Select(each =>
            new { quantity = each.Units, lineItem = new { id = $"gid://shopify/LineItem/{each.Line}" } }),
        given,
        size: 1);

    private static object Variant(int id, string sku) =>
        new { id = $"gid://shopify/ProductVariant/{id}", sku, price = $"{id}.50" };

    private static object Refused(string code) =>
        new { userErrors = new[] { new { code, message = $"The code is {code}." } } };

    private List<object> Denials(string name)
    {
        string[]?[] fields = [DeniedField, Scopes.Contains("read_customers") ? null : ["customer"]];
        object[] order = name == "Orders" ? ["orders", "nodes", 0] : ["order"];
        return name is not ("Orders" or "Order") ? [] :
        [
            .. fields.OfType<string[]>().Select(field => new
            {
                message = $"Access denied for {field[^1]} field.",
                path = order.Concat(field),
                extensions = new { code = "ACCESS_DENIED" },
            }),
        ];
    }

    private object Node(Sale sale) => new
    {
        id = $"gid://shopify/Order/{IdOf(sale)}",
        name = NumberOf(sale),
        createdAt = sale.MigratedAt ?? sale.PlacedAt,
        processedAt = sale.PlacedAt.AddSeconds(sale.MigratedAt is null ? -2 : 0),
        updatedAt = sale.UpdatedAt,
        cancelledAt = sale.Status == "cancelled" ? sale.UpdatedAt : (DateTimeOffset?)null,
        displayFinancialStatus = PaymentOf(sale).ToUpperInvariant(),
        currencyCode = "USD",
        totalPriceSet = Money(sale.Total),
        email = sale.Email,
        discountCodes = new[] { sale.Code }.OfType<string>(),
        customer = sale.Customer == 0 || !Scopes.Contains("read_customers") ? null : new
        {
            id = $"gid://shopify/Customer/{sale.Customer}",
            firstName = "Pat",
            defaultEmailAddress = new { emailAddress = sale.Email },
        },
        lineItems = Lines(sale, null),
        shippingLines = new { nodes = new[] { new { originalPriceSet = Money(sale.Shipping) } } },
        refunds = Enumerable.Repeat(
            new
            {
                id = $"gid://shopify/Refund/{IdOf(sale)}",
                refundLineItems = RefundLines(sale, null),
                transactions = new
                {
                    nodes = new[] { new { kind = "REFUND", status = "SUCCESS", amountSet = Money(PaidBack(sale)) } },
                },
            },
            Math.Sign(PaidBack(sale))),
    };

    private object Data(string name, JsonNode? given, bool refuses)
    {
        var id = $"{given.Find("id")}".Split('/')[^1];
        var since = given.Find("query") is null || name is not ("Count" or "Orders")
            ? default
            : Times.At(given.Text("query").Split('\'')[1]);
        var live = Orders.Values.Where(sale => !sale.IsDeleted).OrderBy(sale => (sale.UpdatedAt, sale.Number)).ToList();
        var (changed, one) = (live.FindAll(sale => sale.UpdatedAt >= since), live.Find(sale => $"{IdOf(sale)}" == id));
        return name switch
        {
            "Count" => new { ordersCount = new { count = changed.Count } },
            "Orders" => new { orders = Page(changed.Select(Node), given, (int)given.Number("first")) },
            "Order" => new { order = one is null ? null : Node(one) },
            "Existing" => new
            {
                nodes = given!["ids"]!.AsArray().Select(gid => $"{gid}").Select(gid =>
                    live.Exists(sale => $"gid://shopify/Order/{IdOf(sale)}" == gid) ? new { id = gid } : null),
            },
            "Scopes" => new { currentAppInstallation = new { accessScopes = Scopes.Select(handle => new { handle }) } },
            "Lines" => new { order = new { lineItems = Lines(one!, given) } },
            "RefundLines" => new { refund = new { refundLineItems = RefundLines(one!, given) } },
            "Product" => new { product = new { productType = id[^1] % 2 == 0 ? "Sale" : "Tea" } },
            "Site" => new
            {
                shop = new
                {
                    myshopifyDomain = Name,
                    primaryDomain = new { url = Site },
                    customerAccountsV2 = new { customerAccountsVersion = Accounts },
                },
            },
            "Customer" => new
            {
                customer = Customers.TryGetValue(id, out var known)
                    ? new { verifiedEmail = known.IsVerified, defaultEmailAddress = new { emailAddress = known.Email } }
                    : null,
            },
            "Subscriptions" => new { webhookSubscriptions = new { nodes = Webhooks.Values } },
            "Subscribe" => new
            {
                webhookSubscriptionCreate = Webhooks[Webhooks.Count] =
                    Json(new { topic = given.Text("topic"), uri = given.Text("webhookSubscription.uri") }),
            },
            "MakeCode" =>
                new { discountCodeBasicCreate = refuses ? Refused("INVALID") : Make(given!["basicCodeDiscount"]!) },
            "MakeShippingCode" => new { discountCodeFreeShippingCreate = Make(given!["freeShippingCodeDiscount"]!) },

            // Like the real search, these find more than was asked for.
            "Variants" => new { productVariants = new { nodes = new[] { Variant(11, "TEA-L"), Variant(12, "TEA") } } },
            "Collections" => new
            {
                collections = new { nodes = new[] { new { id = "gid://shopify/Collection/5", title = "Tea" } } },
            },
            "FindCode" => new
            {
                codeDiscountNodeByCode = Codes.TryGetValue(given.Text("code"), out var found)
                    ? new { id = $"gid://shopify/DiscountCodeNode/{found.Text("code")}", codeDiscount = found }
                    : null,
            },
            _ => new { discountCodeDelete = Codes.TryRemove(id, out _) ? new { } : Refused("INVALID") },
        };
    }

    private object Make(JsonNode discount)
    {
        if (!Codes.TryAdd(discount.Text("code"), discount))
        {
            return Refused("TAKEN");
        }

        CodesMade.Enqueue(discount.Text("code"));
        return new { codeDiscountNode = new { id = "gid://shopify/DiscountCodeNode/1" } };
    }
}
