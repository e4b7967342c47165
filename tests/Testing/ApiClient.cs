using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LoyaltyPoints.Testing;

/// <summary>Calls the API over HTTP as one key on one host. A body is JSON text, or an object to serialize.</summary>
public class ApiClient(Uri address, string host, string? key)
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        UseProxy = false,
        PooledConnectionIdleTimeout = TimeSpan.FromSeconds(20),
    });

    public Uri Address => address;

    public string Host => host;

    public string? Key => key;

    public ApiClient WithKey(string? other) => new(address, host, other);

    public ApiClient OnHost(string other) => new(address, other, key);

    /// <summary>The same tenant and key, on another instance.</summary>
    public ApiClient At(Uri other) => new(other, host, key);

    /// <summary>As the operator: creates a tenant, and gives a client with its admin key.</summary>
    public async Task<ApiClient> NewTenantAsync()
    {
        var id = $"t{Guid.NewGuid():N}"[..13];
        var created = await PostAsync("/tenants", new { id, hosts = new[] { $"{id}.test" } }).Expect(201);
        return new ApiClient(address, $"{id}.test", created.Text("apiKey"));
    }

    public async Task<ApiClient> NewKeyAsync(params string[] scopes) =>
        WithKey((await PostAsync("/keys", new { scopes }).Expect(201)).Text("apiKey"));

    /// <summary>Sends an operation, such as "earn".</summary>
    public Task<Reply> DoAsync(string operation, string member, object body) =>
        PostAsync($"/members/{Uri.EscapeDataString(member)}/{operation}", body);

    public Task<Reply> GetAsync(string path) => SendAsync(HttpMethod.Get, $"/v1{path}");

    public Task<Reply> PostAsync(string path, object? body = null) => SendAsync(HttpMethod.Post, $"/v1{path}", body);

    public Task<Reply> PutAsync(string path, object body) => SendAsync(HttpMethod.Put, $"/v1{path}", body);

    public Task<Reply> DeleteAsync(string path) => SendAsync(HttpMethod.Delete, $"/v1{path}");

    /// <summary>Asserts that the product's own verification finds no fault.</summary>
    public Task<Reply> VerifyAsync() => GetAsync("/verification").Expect(200, "faultCount=0");

    /// <summary>Every item of a list, page by page.</summary>
    public async Task<List<JsonNode>> ListAsync(string path, int limit = 1000)
    {
        List<JsonNode> items = [];
        var query = $"{path}{(path.Contains('?') ? '&' : '?')}limit={limit}";
        for (var after = ""; after is not null;)
        {
            var page = await GetAsync($"{query}&after={after}").Expect(200);
            items.AddRange(page.Items());
            after = page.Items().Count == 0 ? null : (string?)page.Json!["next"];
        }

        return items;
    }

    /// <param name="target">Sent as it is, with no escaping.</param>
    public async Task<Reply> SendAsync(
        HttpMethod method, string target, object? body = null, params (string Name, string Value)[] headers)
    {
        var asWritten = new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true };
        using var request = new HttpRequestMessage(
            method, new Uri($"{address.GetLeftPart(UriPartial.Authority)}{target}", asWritten));
        request.Headers.TryAddWithoutValidation("Host", host);
        if (key is not null)
        {
            request.Headers.TryAddWithoutValidation("Authorization", $"Bearer {key}");
        }

        foreach (var (name, value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        request.Content = body is null or HttpContent
            ? body as HttpContent
            : new StringContent(body as string ?? JsonSerializer.Serialize(body), Encoding.UTF8, "application/json");
        using var response = await Http.SendAsync(request);
        return await Reply.OfAsync(response);
    }
}
