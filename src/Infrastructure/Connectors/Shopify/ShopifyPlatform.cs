using LoyaltyPoints.Application.Connectors;

namespace LoyaltyPoints.Infrastructure.Connectors.Shopify;

internal sealed class ShopifyPlatform(ShopHttp http) : IShopPlatform
{
    private const string Signature = "X-Shopify-Hmac-Sha256";

    public ShopGuide Guide { get; } = new(
        "shopify",
        "Shopify",
        WithCredentials:
        [
            "In Shopify's Dev Dashboard, create an app in the organisation that owns the shop.",
            "Give it the scopes read_orders, read_customers, read_customer_merge, read_products and write_discounts.",
            "For orders older than 60 days, request read_all_orders from Shopify, and add it once it is granted.",
            "Release the app, and install it in the shop.",
            "Copy its client ID and client secret into the form. The client secret is the signing secret too.",
        ],
        ByHand:
        [
            "In the shop's admin, open Settings, Notifications, Webhooks.",
            "Create a JSON webhook to the webhook address for each of: Order creation, Order update, Order payment, "
                + "Order cancellation, Order deletion and Customer update.",
            "Copy the key after “Your webhooks will be signed with” into the form, as the signing secret.",
        ],
        "https://your-shop.myshopify.com",
        "Client ID",
        "Client secret",
        "Admin API access token",
        ChoosesSecret: true);

    public bool HasProxy => true;

    /// <summary>Webhooks that the app set up are signed with its own secret, and those made by hand are not.</summary>
    public bool IsSigned(ShopDelivery delivery, ShopSecrets secrets) =>
        delivery.Header(Signature) is { } signature
        && (WebhookSignatures.Match(signature, delivery.Body.Span, secrets.Signing)
            || WebhookSignatures.Match(signature, delivery.Body.Span, secrets.Credentials?.Secret));

    public string ExplainWrongSignature(ShopDelivery delivery, ShopSecrets secrets) =>
        delivery.Header(Signature) is null
            ? $"They have no {Signature} header. A proxy or a firewall on the way may drop it."
            : "Webhooks made by hand are signed with the key under Settings, Notifications, Webhooks, and an app's "
                + "with its client secret. Enter the right one here.";

    public string? TopicOf(ShopDelivery delivery) => delivery.Header("X-Shopify-Topic");

    public Result<ShopEvent> Translate(ShopDelivery delivery) => ShopJson.Translate(delivery.Body, body =>
    {
        var sentAt = Instant.Parse(delivery.Header("X-Shopify-Triggered-At") ?? "");
        var shopEvent = ShopifyTranslator.Read(TopicOf(delivery), body, sentAt);
        return shopEvent is OrderChanged order
            ? order with
            {
                SeenAt = sentAt,
                Delivery = delivery.Header("X-Shopify-Webhook-Id") is { Length: > 0 and <= 64 } id ? id : null,
            }
            : shopEvent with { IsTest = delivery.Header("X-Shopify-Test") == "true" };
    });

    /// <summary>Only the app's secret counts. The key of webhooks made by hand is shown to the shop's staff.</summary>
    public ShopVisitor? ReadProxyRequest(ILookup<string, string> query, ShopSecrets secrets, DateTimeOffset now) =>
        secrets.Credentials?.Secret is { } secret ? ShopifyProxySignature.Read(query, secret, now) : null;

    public IShopClient Connect(Uri shop, ShopSecrets secrets) => new ShopifyClient(new ShopifyApi(http, shop, secrets));
}
