using System.Globalization;
using System.Net;
using System.Text.Json;
using LoyaltyPoints.Application.Connectors;

using Query = System.Collections.Generic.IEnumerable<(string Name, string Value)>;

namespace LoyaltyPoints.Infrastructure.Connectors.WooCommerce;

internal sealed class WooCommerceClient(WooCommerceApi api, string signingSecret) : IShopClient
{
    private const int PageSize = 50;
    private const int MaxPagesOfOneList = 100;

    private static readonly string[] Topics =
        ["order.created", "order.updated", "order.deleted", "order.restored", "customer.updated", "customer.deleted"];

    public async Task SubscribeAsync(string webhookUrl, bool isSecretNew, CancellationToken cancellationToken)
    {
        var ours = (await ListAsync("webhooks", cancellationToken))
            .FindAll(each => each["delivery_url"].Raw == webhookUrl);
        foreach (var topic in Topics)
        {
            var found = ours.Find(each => each["topic"].Text == topic);
            if (found.IsMissing || isSecretNew || found["status"].Word != "active")
            {
                var name = $"LoyaltyPoints: {topic}";
                var body = new { name, topic, delivery_url = webhookUrl, secret = signingSecret, status = "active" };
                var (method, path) = found.IsMissing
                    ? (HttpMethod.Post, "webhooks")
                    : (HttpMethod.Put, PathOf("webhooks", found["id"].Id));
                EnsureSuccess(await api.SendAsync(method, path, [], body, cancellationToken));
            }
        }
    }

    public async Task<ShopCheck> CheckAsync(DateTimeOffset now, CancellationToken cancellationToken)
    {
        api.ForgetWorkarounds();
        ItemsOf(await api.GetAsync("orders", [.. ChangedSince(now), ("per_page", "1")], cancellationToken));

        // An empty batch needs the same rights as making a coupon, and makes none.
        var write = await api.SendAsync(HttpMethod.Post, "coupons/batch", [], new { }, cancellationToken);
        List<string> problems = [];
        if (write.Status == HttpStatusCode.Unauthorized)
        {
            problems.Add("The key can only read, so no webhooks or coupons can be made. Give it Read/Write "
                + "permissions under WooCommerce, Settings, Advanced, REST API.");
        }
        else if (write.Body["code"].Text == "woocommerce_rest_cannot_batch")
        {
            problems.Add("The shop makes no coupons, so rewards cannot become its codes. Under WooCommerce, Settings, "
                + "General, tick “Enable the use of coupon codes”. The key's user must be allowed to make them.");
        }
        else
        {
            EnsureSuccess(write);
        }

        const string InUrl = "The shop's host drops the Authorization header, so the consumer secret is sent in the "
            + "URL, where the host may log it. Ask the host to pass that header on to WordPress, then make a new key.";
        return new ShopCheck(problems, api.SendsSecretInUrl ? [InUrl] : []);
    }

    public async Task<int?> CountOrdersAsync(DateTimeOffset? since, CancellationToken cancellationToken) =>
        (int?)EnsureSuccess(
            await api.GetAsync("orders", [.. ChangedSince(since), ("per_page", "1")], cancellationToken))
            .Number("X-WP-Total");

    /// <summary>The trash is listed last, for deletions whose webhooks were lost.</summary>
    public async Task<OrderPage> ListOrdersAsync(
        DateTimeOffset? since, string? cursor, CancellationToken cancellationToken)
    {
        var position = cursor is null ? new Cursor(1, null, false) : JsonSerializer.Deserialize<Cursor>(cursor)!;
        Query query = [.. ChangedSince(since), .. Page(position.Page), ("orderby", "id"), ("order", "asc")];
        var reply = await api.GetAsync(
            "orders", position.IsTrash ? [.. query, ("status", "trash")] : query, cancellationToken);
        if (position.IsTrash && reply.Status == HttpStatusCode.BadRequest)
        {
            return new OrderPage([], null);
        }

        // An order that leaves the list moves the later ones up, perhaps onto a page that was read already.
        var (orders, total) = (ItemsOf(reply), (int?)reply.Number("X-WP-Total"));
        var pagesBack = total < position.Total ? 1 + ((position.Total - total).Value / PageSize) : 0;
        var next = pagesBack > 0 ? position with { Page = Math.Max(1, position.Page - pagesBack), Total = total }
            : HasMore(reply, position.Page) ? position with { Page = position.Page + 1, Total = total }
            : position.IsTrash ? null
            : new Cursor(1, null, true);
        return new OrderPage(orders.ConvertAll(Read), next is null ? null : JsonSerializer.Serialize(next));
    }

    public async Task<Result<ShopEvent>> FindOrderAsync(
        string shopId, TimeSpan? age, CancellationToken cancellationToken)
    {
        var reply = await api.GetAsync(PathOf("orders", shopId), [], cancellationToken);
        return IsUnknownId(reply) ? new OrderDeleted(shopId) : Read(EnsureSuccess(reply).Body);
    }

    /// <summary>The status "any" leaves out the trash, even when the two are asked for together.</summary>
    public async Task<IReadOnlyList<string>> ListMissingOrdersAsync(
        IReadOnlyList<OrderLink> orders, DateTimeOffset now, CancellationToken cancellationToken)
    {
        var missing = orders.Select(order => order.ShopId).ToList();
        foreach (var status in new[] { "any", "trash" })
        {
            if (missing.Count > 0)
            {
                Query query = [("include", string.Join(',', missing)), ("status", status), ("_fields", "id")];
                var reply = await api.GetAsync("orders", [.. query, .. Page(1)], cancellationToken);

                // Older releases refuse to list the trash.
                var found = reply.Status == HttpStatusCode.BadRequest ? [] : ItemsOf(reply);
                missing.RemoveAll(id => found.Exists(order => order["id"].Id == id));
            }
        }

        return missing;
    }

    public async Task<Dictionary<string, IReadOnlyList<RefundPart>>> ListRefundsAsync(
        string shopId, CancellationToken cancellationToken) =>
        (await ListAsync($"{PathOf("orders", shopId)}/refunds", cancellationToken))
            .DistinctBy(refund => refund["id"].Id)
            .ToDictionary(refund => refund["id"].RequiredId(), WooCommerceTranslator.PartsOf);

    public async Task<IReadOnlyList<string>> ListCategoriesAsync(string product, CancellationToken cancellationToken)
    {
        var reply = await api.GetAsync(PathOf("products", product), [], cancellationToken);
        return reply.Status == HttpStatusCode.NotFound && reply.Body.IsObject ? [] :
        [
            .. EnsureSuccess(reply).Body["categories"].Items
                .SelectMany(category => new[] { WebUtility.HtmlDecode(category["name"].Text), category["slug"].Text })
                .OfType<string>(),
        ];
    }

    public async Task MakeCodeAsync(ShopCode code, CancellationToken cancellationToken)
    {
        var products = await FindProductsAsync(code.Skus, cancellationToken);
        var categories = await FindCategoriesAsync(code.Categories, cancellationToken);
        if (code.IsFreeShipping && await IgnoresShippingCouponsAsync(cancellationToken))
        {
            throw ShopException.Lacks("shipping method “Free shipping” that is turned on and requires a coupon");
        }

        // "fixed_cart" would spread an amount over all goods, and "fixed_product" give it for each unit.
        var isAmountOffGoods = code.AmountOff is not null && products.Count + categories.Count > 0;
        var coupon = new
        {
            code = code.Code,
            description = code.Title,
            discount_type = isAmountOffGoods ? "fixed_product"
                : code.IsFreeItem || code.PercentOff is not null ? "percent"
                : "fixed_cart",
            amount = (code.AmountOff ?? code.PercentOff ?? (code.IsFreeItem ? 100 : 0))
                .ToString(CultureInfo.InvariantCulture),
            free_shipping = code.IsFreeShipping,
            product_ids = products,
            product_categories = categories,
            limit_usage_to_x_items = isAmountOffGoods || code.IsFreeItem ? 1 : (int?)null,
            minimum_amount = code.MinimumAmount?.ToString(CultureInfo.InvariantCulture),
            usage_limit = 1,
            individual_use = true,

            // The shop ignores "date_expires_gmt" when it is written, and reads a time with no Z in its own zone.
            date_expires = code.EndsAt is { } end ? $"{end.UtcDateTime:s}Z" : null,
        };
        var reply = await api.SendAsync(HttpMethod.Post, "coupons", [], coupon, cancellationToken);
        if (reply.Body["code"].Text == "woocommerce_rest_coupon_code_already_exists")
        {
            var found = await FindCouponsAsync(code, cancellationToken);
            if (!found.Exists(each => IsOurs(each, code)))
            {
                throw new ShopException("The shop has another coupon with that code.") { IsFinal = found is not [] };
            }
        }
        else if (EnsureSuccess(reply).Body["id"].Id is null)
        {
            throw api.Failure(reply);
        }
    }

    public async Task WithdrawCodeAsync(ShopCode code, CancellationToken cancellationToken)
    {
        foreach (var coupon in (await FindCouponsAsync(code, cancellationToken)).Where(each => IsOurs(each, code)))
        {
            var path = PathOf("coupons", coupon["id"].Id);
            var reply = await api.SendAsync(HttpMethod.Delete, path, [("force", "true")], null, cancellationToken);
            if (!IsUnknownId(reply))
            {
                EnsureSuccess(reply);
            }
        }
    }

    private static Result<ShopEvent> Read(ShopJson order) =>
        order.Translate(whole => WooCommerceTranslator.Order(whole, OrderRestoration.IfSeenSince));

    private static string PathOf(string list, string? id) => $"{list}/{Uri.EscapeDataString(id ?? "")}";

    /// <summary>modified_after is exclusive, and in whole seconds.</summary>
    private static Query ChangedSince(DateTimeOffset? since) =>
        since is { } time
            ? [("modified_after", $"{time.UtcDateTime.AddSeconds(-1):s}"), ("dates_are_gmt", "true")]
            : [];

    private static Query Page(int page) => [("per_page", $"{PageSize}"), ("page", $"{page}")];

    private static bool HasMore(ShopReply reply, int page) =>
        reply.Number("X-WP-TotalPages") is { } pages ? page < pages : reply.Body.Items.Count() >= PageSize;

    /// <summary>A bare 404 may come from a wrong address, and proves nothing.</summary>
    private static bool IsUnknownId(ShopReply reply) =>
        !reply.IsSuccess && reply.Body["code"].Text?.EndsWith("invalid_id", StringComparison.Ordinal) is true;

    private static bool IsOurs(ShopJson coupon, ShopCode code) =>
        !coupon.Has("description") || coupon["description"].Text == code.Title;

    private static bool TakesCoupons(ShopJson method) =>
        method["enabled"].IsTrue && method["method_id"].Text == "free_shipping"
        && method["settings"]["requires"]["value"].Text is "coupon" or "either" or "both";

    /// <summary>Never empty, since a coupon with no ids is good for everything.</summary>
    private static List<long> IdsOf(List<ShopJson> items, string name, string[] fields, string kind)
    {
        var ids = items.Where(item => fields.Any(field => IsName(WebUtility.HtmlDecode(item[field].Text))))
            .Select(item => long.TryParse(item["id"].Id, out var id) ? id : 0).Where(id => id > 0).ToList();
        return ids is [] ? throw ShopException.Lacks($"{kind} “{name}”") : ids;

        bool IsName(string? text) => name.Equals(text, StringComparison.OrdinalIgnoreCase);
    }

    private ShopReply EnsureSuccess(ShopReply reply) => reply.IsSuccess ? reply : throw api.Failure(reply);

    private List<ShopJson> ItemsOf(ShopReply reply) =>
        EnsureSuccess(reply).Body.IsList ? [.. reply.Body.Items] : throw api.Failure(reply);

    private async Task<List<ShopJson>> FindCouponsAsync(ShopCode code, CancellationToken cancellationToken) =>
        ItemsOf(await api.GetAsync("coupons", [("code", code.Code)], cancellationToken))
            .FindAll(coupon => code.Code.Equals(coupon["code"].Text, StringComparison.OrdinalIgnoreCase));

    /// <summary>Variations are found too. A shop that has SKUs turned off ignores the filter.</summary>
    private async Task<List<long>> FindProductsAsync(IReadOnlyList<string> skus, CancellationToken cancellationToken)
    {
        List<long> ids = [];
        foreach (var sku in skus)
        {
            var found = ItemsOf(await api.GetAsync("products", [("sku", sku), .. Page(1)], cancellationToken));
            ids.AddRange(IdsOf(found, sku, ["sku"], "product with the SKU"));
        }

        return ids;
    }

    private async Task<List<long>> FindCategoriesAsync(IReadOnlyList<string> names, CancellationToken cancellationToken)
    {
        var all = names is [] ? [] : await ListAsync("products/categories", cancellationToken);
        return [.. names.SelectMany(name => IdsOf(all, name, ["name", "slug"], "category"))];
    }

    /// <summary>Such a shop would take the coupon and still charge. One that hides its zones is trusted.</summary>
    private async Task<bool> IgnoresShippingCouponsAsync(CancellationToken cancellationToken)
    {
        var zones = await api.GetAsync("shipping/zones", [], cancellationToken);
        if (zones.Status is HttpStatusCode.NotFound or HttpStatusCode.Forbidden)
        {
            return false;
        }

        foreach (var zone in ItemsOf(zones))
        {
            var path = $"{PathOf("shipping/zones", zone["id"].Text)}/methods";
            if (ItemsOf(await api.GetAsync(path, [], cancellationToken)).Exists(TakesCoupons))
            {
                return false;
            }
        }

        return true;
    }

    private async Task<List<ShopJson>> ListAsync(string path, CancellationToken cancellationToken)
    {
        List<ShopJson> items = [];
        for (var page = 1; page <= MaxPagesOfOneList; page++)
        {
            var reply = await api.GetAsync(path, Page(page), cancellationToken);
            if (!IsUnknownId(reply))
            {
                items.AddRange(ItemsOf(reply));
            }

            if (!HasMore(reply, page))
            {
                break;
            }
        }

        return items;
    }

    private sealed record Cursor(int Page, int? Total, bool IsTrash);
}
