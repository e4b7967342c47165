using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace LoyaltyPoints.Integration.Tests.Support;

/// <summary>A shop's webhook endpoint, on loopback.</summary>
internal sealed class WebhookReceiver(WebApplication app) : IAsyncDisposable
{
    public ConcurrentQueue<Call> Calls { get; } = new();

    public Func<HttpContext, Task> Answer { get; set; } = _ => Task.CompletedTask;

    public string Url => $"{app.Urls.Single()}/hook";

    public static async Task<WebhookReceiver> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        var receiver = new WebhookReceiver(app);
        app.Run(async http =>
        {
            var body = await new StreamReader(http.Request.Body).ReadToEndAsync();
            var answer = receiver.Answer;
            receiver.Calls.Enqueue(new Call(
                body, new HeaderDictionary(http.Request.Headers.ToDictionary(StringComparer.OrdinalIgnoreCase))));
            await answer(http);
        });
        await app.StartAsync();
        return receiver;
    }

    public void AnswerWith(int status, string? header = null, string? value = null) => Answer = http =>
    {
        http.Response.StatusCode = status;
        http.Response.Headers[header ?? "X-None"] = value;
        return Task.CompletedTask;
    };

    public async Task<Call[]> WaitForAsync(int calls)
    {
        await Eventually.IsTrue(() => Calls.Count >= calls);
        return [.. Calls];
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    internal sealed record Call(string Body, IHeaderDictionary Headers)
    {
        public JsonNode Event => JsonNode.Parse(Body)!;
    }
}
