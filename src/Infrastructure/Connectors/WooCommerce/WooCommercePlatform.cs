using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Connectors;

namespace LoyaltyPoints.Infrastructure.Connectors.WooCommerce;

internal sealed partial class WooCommercePlatform(ShopHttp http) : IShopPlatform
{
    private const string Signature = "X-WC-Webhook-Signature";

    public ShopGuide Guide { get; } = new(
        "woocommerce",
        "WooCommerce",
        WithCredentials:
        [
            "In WordPress, open WooCommerce, Settings, Advanced, REST API, and add a key with Read/Write permissions.",
            "Copy its consumer key and consumer secret into the form, with the shop's address.",
            "Under Settings, Permalinks, choose anything but Plain.",
        ],
        ByHand:
        [
            "Copy the signing secret from the form, and save the form.",
            "In WordPress, open WooCommerce, Settings, Advanced, Webhooks.",
            "Add an active webhook with the webhook address and that secret for each of: Order created, "
                + "Order updated, Order deleted, Order restored and Customer updated.",
        ],
        "https://shop.example",
        "Consumer key",
        "Consumer secret",
        TokenName: null,
        ChoosesSecret: false);

    [GeneratedRegex(@"^webhook_id=[0-9]+\s*\z")]
    private static partial Regex Ping { get; }

    /// <summary>WooCommerce decodes any HTML entities in a secret before it signs.</summary>
    public bool IsSigned(ShopDelivery delivery, ShopSecrets secrets) =>
        WebhookSignatures.Match(delivery.Header(Signature), delivery.Body.Span, secrets.Signing)
        || (secrets.Signing.Contains('&')
            && WebhookSignatures.Match(
                delivery.Header(Signature), delivery.Body.Span, WebUtility.HtmlDecode(secrets.Signing)));

    public bool IsPing(ShopDelivery delivery) => delivery.Header(Signature) is null
        && delivery.Body.Length < 64 && Ping.IsMatch(Encoding.ASCII.GetString(delivery.Body.Span));

    public string ExplainWrongSignature(ShopDelivery delivery, ShopSecrets secrets)
    {
        if (delivery.Header(Signature) is null)
        {
            return $"They have no {Signature} header. A proxy or a firewall on the way may drop it.";
        }

        return secrets.Credentials is null
            ? "A webhook in the shop has another secret. Enter one new signing secret here and in each webhook."
            : "A webhook in the shop has another secret. Save this shop again to set up its webhooks anew, and delete "
                + "any that were made by hand.";
    }

    public string? TopicOf(ShopDelivery delivery) => delivery.Header("X-WC-Webhook-Topic");

    public Result<ShopEvent> Translate(ShopDelivery delivery) =>
        ShopJson.Translate(delivery.Body, body => WooCommerceTranslator.Read(TopicOf(delivery), body));

    public Result<ShopEvent> ReadOrder(JsonElement order) => ShopJson.Translate(
        Encoding.UTF8.GetBytes(order.GetRawText()), body => WooCommerceTranslator.Order(body, OrderRestoration.Never));

    public IShopClient Connect(Uri shop, ShopSecrets secrets) =>
        new WooCommerceClient(new WooCommerceApi(http, shop, secrets), secrets.Signing);
}
