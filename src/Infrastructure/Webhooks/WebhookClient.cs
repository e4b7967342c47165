using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using LoyaltyPoints.Application.Notifications.Events;
using LoyaltyPoints.Domain.Webhooks;
using LoyaltyPoints.Infrastructure.Http;

namespace LoyaltyPoints.Infrastructure.Webhooks;

/// <summary>Sends one event once, signed as Standard Webhooks specifies. Retries are stored as deliveries.</summary>
internal sealed class WebhookClient(InfrastructureSettings settings, TimeProvider clock) : IDisposable
{
    private readonly HttpClient http = OutboundHttp.Create(settings.WebhookNetworks);

    public async Task<(DeliveryAttempt Attempt, TimeSpan? RetryAfter)> SendAsync(
        Webhook webhook, FeedEvent feedEvent, CancellationToken cancellationToken)
    {
        var (now, started) = (clock.Now(), Stopwatch.GetTimestamp());
        try
        {
            using var request = Request(webhook, feedEvent, now);
            using var response = await http.SendAsync(
                request, HttpCompletionOption.ResponseHeadersRead, cancellationToken);
            var retryAfter = response.Headers.RetryAfter;
            return (Attempt((int)response.StatusCode, null), retryAfter?.Delta ?? retryAfter?.Date - now);
        }
        catch (Exception fault) when (!cancellationToken.IsCancellationRequested)
        {
            return (Attempt(null, OutboundHttp.Explain(fault)), null);
        }

        DeliveryAttempt Attempt(int? status, string? error) =>
            new(now, status, error, (int)Stopwatch.GetElapsedTime(started).TotalMilliseconds);
    }

    public void Dispose() => http.Dispose();

    private static HttpRequestMessage Request(Webhook webhook, FeedEvent feedEvent, DateTimeOffset now)
    {
        var (body, timestamp) = (ApiJson.Write(feedEvent), now.ToUnixTimeSeconds());
        var signed = Encoding.UTF8.GetBytes($"{feedEvent.Id}.{timestamp}.{body}");
        var signatures = webhook.SecretsAt(now)
            .Select(secret => Convert.FromBase64String(secret[Webhook.SecretPrefix.Length..]))
            .Select(key => $"v1,{Convert.ToBase64String(HMACSHA256.HashData(key, signed))}");
        return new HttpRequestMessage(HttpMethod.Post, webhook.Url)
        {
            Content = new StringContent(body, Encoding.UTF8, webhook.ContentType),
            Headers =
            {
                { "webhook-id", $"{feedEvent.Id}" },
                { "webhook-timestamp", $"{timestamp}" },
                { "webhook-signature", string.Join(' ', signatures) },
            },
        };
    }
}
