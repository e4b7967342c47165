using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using LoyaltyPoints.Application.Events;
using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Webhooks;

namespace LoyaltyPoints.Infrastructure.Webhooks;

/// <summary>Sends one event to one webhook, signed as the Standard Webhooks specification says.</summary>
internal sealed class WebhookClient : IDisposable
{
    public static readonly TimeSpan Timeout = TimeSpan.FromSeconds(15);

    private readonly IReadOnlyList<IPNetwork> allowed;
    private readonly TimeProvider clock;
    private readonly HttpClient http;

    public WebhookClient(InfrastructureSettings settings, TimeProvider clock)
    {
        (allowed, this.clock) = (settings.WebhookNetworks, clock);

        // A redirect or a proxy would lead past the address rule.
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = false,
            UseCookies = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
            ConnectTimeout = Timeout,
            ConnectCallback = ConnectAsync,
        };
        http = new HttpClient(handler)
        {
            Timeout = Timeout,
            DefaultRequestHeaders = { { "User-Agent", "LoyaltyPoints" } },
        };
    }

    public async Task<(DeliveryAttempt Attempt, TimeSpan? RetryAfter)> SendAsync(
        Webhook webhook, FeedEvent sent, CancellationToken cancellation)
    {
        var (now, started) = (clock.Now(), Stopwatch.GetTimestamp());
        try
        {
            using var request = Request(webhook, sent, now);
            using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            var retryAfter = response.Headers.RetryAfter;
            return (Attempt((int)response.StatusCode, null), retryAfter?.Delta ?? retryAfter?.Date - now);
        }
        catch (Exception fault) when (!cancellation.IsCancellationRequested)
        {
            var cause = fault is OperationCanceledException
                ? $"No reply within {Timeout.TotalSeconds} seconds."
                : fault.GetBaseException().Message;
            return (Attempt(null, string.Concat(
                cause.Where(letter => !char.IsControl(letter) && !char.IsSurrogate(letter)).Take(200))), null);
        }

        DeliveryAttempt Attempt(int? status, string? error) =>
            new(now, status, error, (int)Stopwatch.GetElapsedTime(started).TotalMilliseconds);
    }

    public void Dispose() => http.Dispose();

    private static HttpRequestMessage Request(Webhook webhook, FeedEvent sent, DateTimeOffset now)
    {
        var (body, timestamp) = (WireJson.Write(sent), now.ToUnixTimeSeconds());
        var signed = Encoding.UTF8.GetBytes($"{sent.Id}.{timestamp}.{body}");
        var signatures = webhook.SecretsAt(now)
            .Select(secret => Convert.FromBase64String(secret[Webhook.SecretPrefix.Length..]))
            .Select(key => $"v1,{Convert.ToBase64String(HMACSHA256.HashData(key, signed))}");
        return new HttpRequestMessage(HttpMethod.Post, webhook.Url)
        {
            Content = new StringContent(body, Encoding.UTF8, "application/json"),
            Headers =
            {
                { "webhook-id", $"{sent.Id}" },
                { "webhook-timestamp", $"{timestamp}" },
                { "webhook-signature", string.Join(' ', signatures) },
            },
        };
    }

    /// <summary>
    /// Judges the very addresses that it connects to, so a name cannot change its meaning in between.
    /// </summary>
    private async ValueTask<Stream> ConnectAsync(SocketsHttpConnectionContext context, CancellationToken cancellation)
    {
        var host = context.DnsEndPoint.Host;
        var found = IPAddress.TryParse(host, out var literal)
            ? [literal]
            : await Dns.GetHostAddressesAsync(host, cancellation);
        var permitted = Array.FindAll(found, address => AddressRule.Permits(address, allowed));
        if (permitted.Length == 0)
        {
            throw new HttpRequestException(
                "The address is not public, and LOYALTY_WEBHOOK_NETWORKS does not allow it.");
        }

        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(permitted, context.DnsEndPoint.Port, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
