using System.Text.Json;
using LoyaltyPoints.Application.Connectors;
using static LoyaltyPoints.Infrastructure.Connectors.Shopify.WebhookShape;

namespace LoyaltyPoints.Infrastructure.Connectors.Shopify;

internal sealed class ShopifyClient(ShopifyApi api) : IShopClient
{
    /// <summary>Shopify stops paging at 25,000 items, so a long list restarts from the last time it reached.</summary>
    private const int MaxDepth = 20_000;

    /// <summary>Without the scope read_all_orders, an order older than 60 days looks deleted.</summary>
    private static readonly TimeSpan VisibleAge = TimeSpan.FromDays(59);

    private static readonly string[] Topics =
    [
        "ORDERS_CREATE", "ORDERS_UPDATED", "ORDERS_PAID", "ORDERS_CANCELLED", "ORDERS_DELETE",
        "CUSTOMERS_UPDATE", "CUSTOMERS_DELETE", "CUSTOMERS_MERGE", "CUSTOMERS_EMAIL_MARKETING_CONSENT_UPDATE",
    ];

    private static readonly (string Scope, string Need)[] Scopes =
    [
        ("read_orders", "orders cannot be read"),
        ("read_customers", "orders do not show their customers"),
        ("read_customer_merge", "merged customers are not heard of"),
        ("read_products", "products have no categories, and no code can be for certain products"),
        ("write_discounts", "rewards cannot become discount codes"),
    ];

    /// <summary>Halved for as long as Shopify finds the query too costly.</summary>
    private int pageSize = 16;

    public async Task SubscribeAsync(string webhookUrl, bool isSecretNew, CancellationToken cancellationToken)
    {
        var listed = await api.QueryAsync(ShopifyDocuments.Subscriptions, new { }, cancellationToken);
        var ours = Nodes(listed["webhookSubscriptions"]).Where(each => each["uri"].Raw == webhookUrl);
        ShopException? refused = null;
        foreach (var topic in Topics.Except(ours.Select(each => each["topic"].Text)))
        {
            var variables = new { topic, webhookSubscription = new { uri = webhookUrl, format = "JSON" } };
            var created = await api.QueryAsync(ShopifyDocuments.Subscribe, variables, cancellationToken);
            var errors = created["webhookSubscriptionCreate"]["userErrors"];
            if (errors.Items.Any(error => error["message"].Raw?.Contains("already been taken") is not true))
            {
                refused ??= new ShopException($"{topic}: {api.Failure(errors, isFinal: false).Message}");
            }
        }

        if (refused is not null)
        {
            throw refused;
        }
    }

    public async Task<ShopCheck> CheckAsync(DateTimeOffset now, CancellationToken cancellationToken)
    {
        var app = (await api.QueryAsync(ShopifyDocuments.Scopes, new { }, cancellationToken))["currentAppInstallation"];

        // A write scope includes the read scope.
        var granted = app["accessScopes"].Items.Select(scope => scope["handle"].Text ?? "")
            .SelectMany(scope => new[] { scope, scope.Replace("write_", "read_") }).ToHashSet();
        var problems = Scopes.Where(each => !granted.Contains(each.Scope))
            .Select(each => $"The app lacks the scope {each.Scope}, so {each.Need}.").ToList();
        if (granted.Contains("read_orders"))
        {
            var reply = await api.SendAsync(ShopifyDocuments.Orders, new { first = 1 }, cancellationToken);
            api.DataOf(reply);
            if (ShopifyApi.HiddenFields(reply).Any(IsEmail))
            {
                problems.Add("Shopify hides customers' email addresses from the app, so new buyers who go by email "
                    + "earn nothing. Ask for protected customer data in the app's settings, or go by customer id.");
            }
        }

        const string RecentOnly = "Only the last 60 days of orders can be fetched. For older ones, request the scope "
            + "read_all_orders from Shopify and add it once it is granted, or import the shop's export.";
        return new ShopCheck(problems, granted.Contains("read_all_orders") ? [] : [RecentOnly]);
    }

    public async Task<int?> CountOrdersAsync(DateTimeOffset? since, CancellationToken cancellationToken)
    {
        var reply = await api.SendAsync(ShopifyDocuments.Count, new { query = ChangedSince(since) }, cancellationToken);
        return (int?)reply["data"]["ordersCount"]["count"].Number;
    }

    public async Task<OrderPage> ListOrdersAsync(
        DateTimeOffset? since, string? cursor, CancellationToken cancellationToken)
    {
        var position = cursor is null ? new Cursor(since, null, 0) : JsonSerializer.Deserialize<Cursor>(cursor)!;
        var variables = new { first = pageSize, after = position.After, query = ChangedSince(position.Since) };
        var reply = await api.SendAsync(ShopifyDocuments.Orders, variables, cancellationToken);
        if (ShopifyApi.HasError(reply, "MAX_COST_EXCEEDED") && variables.first > 1)
        {
            pageSize = variables.first / 2;
            return await ListOrdersAsync(since, cursor, cancellationToken);
        }

        var page = api.DataOf(reply)["orders"];
        List<Result<ShopEvent>> orders = [];
        foreach (var order in page.IsObject ? Nodes(page) : throw new ShopException("Shopify listed no orders."))
        {
            orders.Add(await ReadAsync(order, HidesBuyer(reply), cancellationToken));
        }

        var reached = Instant.Parse(Nodes(page).LastOrDefault()["updatedAt"].Text ?? "");
        var next = position.Depth >= MaxDepth && reached > (position.Since ?? default)
            ? new Cursor(reached, null, 0)
            : new Cursor(position.Since, Next(page), position.Depth + orders.Count);
        var after = Next(page);
        if (after is not null && after == position.After)
        {
            throw new ShopException("Shopify repeats a page.");
        }

        return new OrderPage(orders, after is null ? null : JsonSerializer.Serialize(next));
    }

    public async Task<Result<ShopEvent>> FindOrderAsync(
        string shopId, TimeSpan? age, CancellationToken cancellationToken)
    {
        var reply = await api.SendAsync(ShopifyDocuments.Order, new { id = Gid("Order", shopId) }, cancellationToken);
        var found = api.DataOf(reply);
        return found["order"].IsObject ? await ReadAsync(found["order"], HidesBuyer(reply), cancellationToken)
            : found.Has("order") && !reply["errors"].Items.Any() && age < VisibleAge ? new OrderDeleted(shopId)
            : new IgnoredEvent();
    }

    public async Task<IReadOnlyList<string>> ListMissingOrdersAsync(
        IReadOnlyList<OrderLink> orders, DateTimeOffset now, CancellationToken cancellationToken)
    {
        var visible = orders.Where(order => now - order.PlacedAt < VisibleAge).Select(each => each.ShopId).ToList();
        if (visible.Count == 0)
        {
            return [];
        }

        var ids = visible.Select(id => Gid("Order", id));
        var found = await api.QueryAsync(ShopifyDocuments.Existing, new { ids }, cancellationToken);
        return [.. visible.Except(found["nodes"].Items.Select(node => node["id"].Id ?? ""))];
    }

    public async Task<IReadOnlyList<string>> ListCategoriesAsync(string product, CancellationToken cancellationToken)
    {
        var variables = new { id = Gid("Product", product) };
        var found = (await api.QueryAsync(ShopifyDocuments.Product, variables, cancellationToken))["product"];
        IEnumerable<ShopJson> names =
        [
            found["productType"],
            found["category"]["name"],
            .. Nodes(found["collections"]).Select(collection => collection["title"]),
            .. found["tags"].Items,
        ];
        return [.. names.Select(name => name.Text).OfType<string>()];
    }

    public async Task<ShopSite> GetSiteAsync(CancellationToken cancellationToken)
    {
        var shop = (await api.QueryAsync(ShopifyDocuments.Site, new { }, cancellationToken))["shop"];
        var accounts = shop["customerAccountsV2"]["customerAccountsVersion"].Text;
        return shop["myshopifyDomain"].Text is { } name
            && Uri.TryCreate(shop["primaryDomain"]["url"].Text, UriKind.Absolute, out var url)
                ? new ShopSite(name, url, ProvesEmails: accounts == "NEW_CUSTOMER_ACCOUNTS")
                : throw new ShopException("Shopify did not give the shop's domain.");
    }

    public async Task<Buyer> GetCustomerAsync(string id, CancellationToken cancellationToken)
    {
        // Unlike QueryAsync, this lets a field be denied, so that it reads as missing.
        var reply = await api.SendAsync(ShopifyDocuments.Customer, new { id = Gid("Customer", id) }, cancellationToken);
        var customer = (reply["data"].IsObject ? reply["data"] : api.DataOf(reply))["customer"];
        return new Buyer(id, customer["defaultEmailAddress"]["emailAddress"].Text)
        {
            IsEmailProven = customer["verifiedEmail"].IsTrue,
        };
    }

    public async Task MakeCodeAsync(ShopCode code, CancellationToken cancellationToken)
    {
        var discount = await new ShopifyDiscounts(api).InputForAsync(code, cancellationToken);
        var (document, variables, result) = code.IsFreeShipping
            ? (ShopifyDocuments.MakeShippingCode, (object)new { freeShippingCodeDiscount = discount },
                "discountCodeFreeShippingCreate")
            : (ShopifyDocuments.MakeCode, new { basicCodeDiscount = discount }, "discountCodeBasicCreate");
        var created = (await api.QueryAsync(document, variables, cancellationToken))[result];
        var errors = created["userErrors"].Items.Select(error => error["code"].Text).ToList();
        if (created["codeDiscountNode"]["id"].Text is not null)
        {
            return;
        }

        var (id, isOurs) = errors.Contains("TAKEN") ? await FindCodeAsync(code, cancellationToken) : default;
        if (!isOurs)
        {
            var isTransient = errors is [] || errors.Contains("INTERNAL_ERROR")
                || (errors.Contains("TAKEN") && id is null);
            throw api.Failure(created["userErrors"], isFinal: !isTransient);
        }
    }

    public async Task WithdrawCodeAsync(ShopCode code, CancellationToken cancellationToken)
    {
        if (await FindCodeAsync(code, cancellationToken) is (var id, true))
        {
            var reply = await api.QueryAsync(ShopifyDocuments.DeleteCode, new { id }, cancellationToken);
            var errors = reply["discountCodeDelete"]["userErrors"];
            if (errors.Items.Any(error => error["code"].Text != "INVALID"))
            {
                throw api.Failure(errors, isFinal: false);
            }
        }
    }

    private static string Gid(string type, string id) => $"gid://shopify/{type}/{id}";

    private static bool IsEmail(string?[] path) => path[^1] is "email" or "defaultEmailAddress" or "emailAddress";

    private static bool HidesBuyer(ShopJson reply) =>
        ShopifyApi.HiddenFields(reply).Any(path => path[^1] == "customer" || IsEmail(path));

    private static string? ChangedSince(DateTimeOffset? since) =>
        since is { } time ? $"updated_at:>='{time.UtcDateTime:s}Z'" : null;

    private async Task<(string? Id, bool IsOurs)> FindCodeAsync(ShopCode code, CancellationToken cancellationToken)
    {
        var reply = await api.QueryAsync(ShopifyDocuments.FindCode, new { code = code.Code }, cancellationToken);
        var node = reply["codeDiscountNodeByCode"];
        var (id, discount) = (node["id"].Text, node["codeDiscount"]);
        var isOurKind = discount["__typename"].Text is null or "DiscountCodeBasic" or "DiscountCodeFreeShipping";
        return (id, id is not null && isOurKind && (discount["title"].Text ?? code.Title) == code.Title);
    }

    /// <summary>Fetches the remaining pages of an order's lines and refund lines, and translates the order.</summary>
    private async Task<Result<ShopEvent>> ReadAsync(
        ShopJson order, bool isBuyerHidden, CancellationToken cancellationToken)
    {
        List<(string? Owner, ShopJson Item)> rest = [];
        await FollowAsync(order, ShopifyDocuments.Lines, "order", "lineItems");
        foreach (var refund in order["refunds"].Items)
        {
            await FollowAsync(refund, ShopifyDocuments.RefundLines, "refund", "refundLineItems");
        }

        var more = rest.ToLookup(each => each.Owner, each => each.Item);
        return order.Translate(
            whole => ShopifyTranslator.Order(WebhookShape.Of(whole, more)) with { IsBuyerHidden = isBuyerHidden });

        async Task FollowAsync(ShopJson owner, string document, string root, string list)
        {
            var id = owner["id"].Text;
            for (var after = Next(owner[list]); after is not null;)
            {
                var page = (await api.QueryAsync(document, new { id, after }, cancellationToken))[root][list];
                rest.AddRange(Nodes(page).Select(item => (id, item)));
                after = page.IsObject && Next(page) != after
                    ? Next(page)
                    : throw new ShopException("Shopify gave only part of an order.");
            }
        }
    }

    private sealed record Cursor(DateTimeOffset? Since, string? After, int Depth);
}
