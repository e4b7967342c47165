using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Connectors;
using LoyaltyPoints.Infrastructure.Http;
using Polly;

namespace LoyaltyPoints.Infrastructure.Connectors;

/// <summary>
/// Calls shops under the <see cref="OutboundAddressPolicy"/>, and retries after a short throttle. The retry wraps the
/// call, because a resilience handler in the HttpClient would resend the same request, and WooCommerce refuses an OAuth
/// nonce that it has seen. Other failures are left to the job queue, whose retries survive a restart.
/// </summary>
internal sealed class ShopHttp(InfrastructureSettings settings, TimeProvider clock) : IDisposable
{
    private const int MaxReplyBytes = 32 * 1024 * 1024;
    private const int MaxRetries = 3;

    private static readonly TimeSpan DefaultWait = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(4);
    private static readonly JsonSerializerOptions Json =
        new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    private readonly HttpClient http = OutboundHttp.Create(settings.WebhookNetworks, MaxReplyBytes);
    private readonly ResiliencePipeline<ShopReply> retry =
        new ResiliencePipelineBuilder<ShopReply> { TimeProvider = clock }.AddRetry(new()
        {
            MaxRetryAttempts = MaxRetries,
            ShouldHandle = attempt => new(attempt.Outcome.Result?.ThrottledFor <= LongestWait),
            DelayGenerator = attempt => new(attempt.Outcome.Result!.ThrottledFor),
        }).Build();

    public static StringContent? Content(object? body) =>
        body is null ? null : new(JsonSerializer.Serialize(body, Json), Encoding.UTF8, "application/json");

    /// <summary>A shop's error may quote the request, so the secrets are removed before it is shown.</summary>
    public static string Redact(string? text, params ReadOnlySpan<string?> secrets)
    {
        foreach (var secret in secrets)
        {
            text = secret is null ? text : text?.Replace(secret, "…").Replace(Uri.EscapeDataString(secret), "…");
        }

        return OutboundHttp.OneLine(text ?? "");
    }

    /// <param name="throttle">Reads the wait that a body asks for, on a platform that throttles without a 429.</param>
    public async Task<ShopReply> SendAsync(
        Func<HttpRequestMessage> newRequest, Func<ShopJson, TimeSpan?>? throttle, CancellationToken cancellationToken)
    {
        var last = await retry.ExecuteAsync(AttemptAsync, cancellationToken);
        return last.ThrottledFor is null
            ? last
            : throw new ShopException("The shop asks for fewer calls.") { RetryAfter = last.ThrottledFor };

        async ValueTask<ShopReply> AttemptAsync(CancellationToken token)
        {
            var reply = await SendOnceAsync(newRequest, token);
            var isTooMany = reply.Status == HttpStatusCode.TooManyRequests;
            return reply with
            {
                ThrottledFor = isTooMany ? reply.RetryAfter ?? DefaultWait : throttle?.Invoke(reply.Body),
            };
        }
    }

    public void Dispose() => http.Dispose();

    private async Task<ShopReply> SendOnceAsync(
        Func<HttpRequestMessage> newRequest, CancellationToken cancellationToken)
    {
        try
        {
            using var request = newRequest();
            request.Headers.Accept.ParseAdd("application/json");
            using var response = await http.SendAsync(request, cancellationToken);
            var body = await response.Content.ReadAsByteArrayAsync(cancellationToken);
            return new ShopReply(response.StatusCode, Read(body), response.Headers);
        }
        catch (Exception fault) when (!cancellationToken.IsCancellationRequested)
        {
            throw new ShopException(OutboundHttp.Explain(fault));
        }
    }

    private static ShopJson Read(byte[] body)
    {
        try
        {
            using var document = ShopJson.Parse(body);
            return new ShopJson(document.RootElement.Clone());
        }
        catch (JsonException)
        {
            return default;
        }
    }
}

/// <param name="Body">Missing if the body is not JSON.</param>
internal sealed record ShopReply(HttpStatusCode Status, ShopJson Body, HttpResponseHeaders Headers)
{
    public TimeSpan? ThrottledFor { get; init; }

    public bool IsSuccess => (int)Status is >= 200 and < 300 && !Body.IsMissing;

    /// <summary>Shopify sends fractions of a second, which the typed header does not take.</summary>
    public TimeSpan? RetryAfter =>
        (Number("Retry-After") ?? (Headers.RetryAfter?.Date - (Headers.Date ?? DateTimeOffset.UtcNow))?.TotalSeconds)
            is { } seconds
            ? TimeSpan.FromSeconds(Math.Clamp(seconds, 0, TimeSpan.SecondsPerDay))
            : null;

    public double? Number(string header) => Headers.NonValidated.TryGetValues(header, out var values)
        && double.TryParse(values.ToString(), System.Globalization.CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    /// <param name="shopMessage">The shop's error text, already redacted.</param>
    public ShopException Failure(string shopMessage) => new((int)Status switch
    {
        < 300 => "The shop's answer is not what its API gives. Check its address.",
        < 400 => $"The shop redirects ({(int)Status}), and no redirect is followed. Give the address that it ends at.",
        401 => $"The shop does not accept the credentials (401). {shopMessage}".Trim(),
        _ => $"The shop answered {(int)Status}. {shopMessage}".Trim(),
    })
    {
        RetryAfter = RetryAfter,
        IsFinal = (int)Status is 400 or 403 or 422 && Body.IsObject,
        RejectsCredentials = (int)Status is 401 or 403,
    };
}
