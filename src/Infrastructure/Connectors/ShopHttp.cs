using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using LoyaltyPoints.Application.Connectors;
using LoyaltyPoints.Infrastructure.Http;

namespace LoyaltyPoints.Infrastructure.Connectors;

/// <summary>Calls shops under the address rule, and waits out a short throttle.</summary>
internal sealed class ShopHttp(InfrastructureSettings settings) : IDisposable
{
    private const int MaxReplyBytes = 32 * 1024 * 1024;
    private const int MaxWaits = 3;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(4);
    private static readonly JsonSerializerOptions Json =
        new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    private readonly HttpClient http = OutboundHttp.Create(settings.WebhookNetworks, MaxReplyBytes);

    public static StringContent? Content(object? body) =>
        body is null ? null : new(JsonSerializer.Serialize(body, Json), Encoding.UTF8, "application/json");

    /// <summary>A shop's error may quote the request, so its words are shown without the secrets.</summary>
    public static string Quote(string? text, params ReadOnlySpan<string?> secrets)
    {
        foreach (var secret in secrets)
        {
            text = secret is null ? text : text?.Replace(secret, "…").Replace(Uri.EscapeDataString(secret), "…");
        }

        return OutboundHttp.Brief(text ?? "");
    }

    /// <param name="request">Makes the request anew for each attempt.</param>
    /// <param name="throttle">The pause that a reply asks for, on a platform that has its own way to ask.</param>
    public async Task<ShopReply> SendAsync(
        Func<HttpRequestMessage> request, Func<ShopJson, TimeSpan?>? throttle, CancellationToken cancellationToken)
    {
        for (var waits = 0; ; waits++)
        {
            var reply = await SendAsync(request, cancellationToken);
            var pause = reply.Status == HttpStatusCode.TooManyRequests
                ? reply.RetryAfter ?? TimeSpan.FromSeconds(2)
                : throttle?.Invoke(reply.Body);
            if (pause is null)
            {
                return reply;
            }

            if (pause > LongestWait || waits == MaxWaits)
            {
                throw new ShopException("The shop asks for fewer calls.") { RetryAfter = pause };
            }

            await Task.Delay(pause.Value, cancellationToken);
        }
    }

    public void Dispose() => http.Dispose();

    private async Task<ShopReply> SendAsync(Func<HttpRequestMessage> make, CancellationToken cancellationToken)
    {
        try
        {
            using var request = make();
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

/// <param name="Body">Missing unless it is JSON.</param>
internal sealed record ShopReply(HttpStatusCode Status, ShopJson Body, HttpResponseHeaders Headers)
{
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

    /// <param name="words">The shop's own, fit to show.</param>
    public ShopException Failure(string words) => new((int)Status switch
    {
        < 300 => "The shop's answer is not what its API gives. Check its address.",
        < 400 => $"The shop redirects ({(int)Status}), and no redirect is followed. Give the address that it ends at.",
        401 => $"The shop does not accept the credentials (401). {words}".Trim(),
        _ => $"The shop answered {(int)Status}. {words}".Trim(),
    })
    {
        RetryAfter = RetryAfter,
        IsFinal = (int)Status is 400 or 403 or 422 && Body.IsObject,
        RejectsCredentials = (int)Status is 401 or 403,
    };
}
