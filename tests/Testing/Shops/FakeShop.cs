using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace LoyaltyPoints.Testing.Shops;

public enum ShopFault
{
    None,
    Throttle,
    Error,
    Refuse,
    Redirect,

    /// <summary>It acts, and drops the connection in place of answering.</summary>
    HangUp,

    /// <summary>It acts, and never answers.</summary>
    Stall,
}

/// <summary>A shop on loopback: the webhooks that it sends, and as much of its API as a connector uses.</summary>
public abstract class FakeShop : IAsyncDisposable
{
    public const string SigningSecret = "the-signing-secret";
    public const string Key = "the-api-key";
    public const string Secret = "the-api-secret";

    private readonly Lock acting = new();
    private WebApplication? app;

    public abstract string Platform { get; }

    /// <summary>If set, it is served with TLS.</summary>
    public TestCertificate? Certificate { get; init; }

    public string Url =>
        Certificate is null ? app!.Urls.Single() : app!.Urls.Single().Replace("127.0.0.1", "localhost");

    public ConcurrentDictionary<int, Sale> Orders { get; } = new();

    public ConcurrentDictionary<string, JsonNode> Codes { get; } = new(StringComparer.OrdinalIgnoreCase);

    public ConcurrentQueue<string> CodesMade { get; } = new();

    public ConcurrentDictionary<int, JsonNode> Webhooks { get; } = new();

    /// <summary>Each call that reached it, with the name by which <see cref="Fault"/> knows it.</summary>
    public ConcurrentQueue<(string Name, string Target, JsonNode? Body)> Calls { get; } = new();

    public Func<string, ShopFault> Fault { get; set; } = _ => ShopFault.None;

    public static FakeShop Of(string platform) => platform == "shopify" ? new FakeShopify() : new FakeWooCommerce();

    public static string Sign(string body, string secret = SigningSecret) =>
        Convert.ToBase64String(HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), Encoding.UTF8.GetBytes(body)));

    public static JsonObject Json(object value) => JsonSerializer.SerializeToNode(value)!.AsObject();

    /// <summary>Starts its API, and gives a connector the credentials.</summary>
    public async Task ConnectAsync(ApiClient tenant, string secret = Secret)
    {
        await StartAsync();
        var credentials = new { key = Key, secret };
        await tenant.PutAsync(
            "/connectors/shop", new { platform = Platform, secret = SigningSecret, url = Url, credentials })
            .Expect(200, "hasCredentials=true");
    }

    public async Task StartAsync()
    {
        if (app is null)
        {
            var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
            builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, port =>
            {
                if (Certificate is not null)
                {
                    port.UseHttps(X509Certificate2.CreateFromPem(Certificate.Public, Certificate.Key));
                }
            }));
            app = builder.Build();
            app.Run(ServeAsync);
            await app.StartAsync();
        }
    }

    /// <summary>The id of an order's export.</summary>
    public abstract string NumberOf(Sale sale);

    /// <summary>The webhook that tells of the order as it stands.</summary>
    public abstract (string Topic, JsonObject Body) Tell(Sale sale);

    public abstract (string Topic, JsonObject Body) TellOfCustomer(int customer, string email, DateTimeOffset at);

    public Task<Reply> SendAsync(ApiClient tenant, Sale sale) => SendAsync(tenant, Tell(sale));

    public Task<Reply> SendAsync(
        ApiClient tenant, (string Topic, JsonObject Body) webhook, params (string, string)[] headers) =>
        SendAsync(tenant, webhook.Topic, webhook.Body.ToJsonString(), headers: headers);

    public Task<Reply> SendAsync(
        ApiClient tenant, string topic, string body, string connector = "shop", params (string, string)[] headers) =>
        tenant.WithKey(null).SendAsync(
            HttpMethod.Post, $"/v1/connectors/{connector}/webhook", body, [.. Headers(topic, Sign(body)), .. headers]);

    public abstract (string Name, string Value)[] Headers(string topic, string signature);

    public async ValueTask DisposeAsync()
    {
        await (app?.DisposeAsync() ?? ValueTask.CompletedTask);
        GC.SuppressFinalize(this);
    }

    protected abstract string NameOf(HttpRequest request, JsonNode? body);

    /// <param name="fault">Throttling and refusing are done in the platform's own way.</param>
    protected abstract (int Status, object? Body) Answer(
        HttpContext http, string name, JsonNode? body, ShopFault fault);

    private async Task ServeAsync(HttpContext http)
    {
        var text = await new StreamReader(http.Request.Body).ReadToEndAsync();
        var body = text is "" ? null : JsonNode.Parse(text);
        var name = NameOf(http.Request, body);
        ShopFault fault;
        (int Status, object? Body) reply;
        lock (acting)
        {
            fault = Fault(name);
            http.Response.Headers.Location = fault == ShopFault.Redirect ? "/elsewhere" : null;
            reply = fault == ShopFault.Error ? (503, null)
                : fault == ShopFault.Redirect ? (307, null)
                : Answer(http, name, body, fault);
            Calls.Enqueue((name, $"{http.Request.Path}{http.Request.QueryString}", body));
        }

        if (fault is ShopFault.HangUp or ShopFault.Stall)
        {
            await Task.Delay(fault == ShopFault.Stall ? Timeout.Infinite : 0, http.RequestAborted)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            http.Abort();
            return;
        }

        http.Response.StatusCode = reply.Status;
        await http.Response.WriteAsync(reply.Body is null ? "<html>" : JsonSerializer.Serialize(reply.Body));
    }
}
