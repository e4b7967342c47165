using System.Text.Json.Serialization;
using LoyaltyPoints.Domain.Webhooks;

namespace LoyaltyPoints.Application.Notifications.Webhooks;

/// <summary>A webhook.</summary>
/// <param name="Types">If empty, it is sent every event.</param>
/// <param name="Enabled">False after the receiver answered 410, until the webhook is put again.</param>
/// <param name="Secret">For checking signatures. It is shown only when it is made.</param>
public sealed record WebhookView(
    string Id,
    string Url,
    IReadOnlyList<string> Types,
    bool Enabled,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Secret = null)
{
    public string ContentType { get; init; } = Webhook.Json;

    /// <summary>Whether an event waits to be tried again, or the latest was given up. Only a read tells.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? Failing { get; init; }

    internal static WebhookView Of(Webhook webhook) =>
        new(webhook.Id, webhook.Url, webhook.Types, webhook.Enabled) { ContentType = webhook.ContentType };

    /// <summary>Drops the URL's path and query, which may hold a token: any read key sees the audit log.</summary>
    internal static WebhookView? ForAudit(Webhook? webhook) =>
        webhook is null ? null : Of(webhook) with { Url = new Uri(webhook.Url).GetLeftPart(UriPartial.Authority) };
}
