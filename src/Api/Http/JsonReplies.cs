using System.Text.Json;

namespace LoyaltyPoints.Api.Http;

/// <summary>Writes every JSON reply, whole and with its length.</summary>
internal static class JsonReplies
{
    private static readonly JsonWriterOptions WriterOptions =
        new() { Encoder = ApiJson.Options.Encoder, SkipValidation = true };

    public static Task JsonAsync<T>(
        this HttpResponse response, int status, T body, string contentType = "application/json")
    {
        // SerializeToUtf8Bytes would rent arrays of the reply's size from the shared pool, which keeps one of each
        // size for every thread. A busy machine has many threads, and each would hold megabytes after a large page.
        // The server holds what is written here until the flush, so the headers can still be set.
        using var json = new Utf8JsonWriter(response.BodyWriter, WriterOptions);
        JsonSerializer.Serialize(json, body, ApiJson.Options);
        response.StatusCode = status;
        response.ContentType = contentType;
        response.ContentLength = json.BytesCommitted;
        response.Headers.XContentTypeOptions = "nosniff";
        return response.BodyWriter.FlushAsync().AsTask();
    }

    public static Task ReplyAsync<T>(this HttpResponse response, Result<T> result)
        where T : notnull =>
        result.IsRefused ? response.RefuseAsync(result.Refusal) : response.JsonAsync(200, result.Value);

    public static Task RefuseAsync(this HttpResponse response, Refusal refusal)
    {
        if (refusal.Code is RefusalCode.RateLimited or RefusalCode.Unavailable)
        {
            response.Headers.RetryAfter = "1";
        }

        if (refusal.Code == RefusalCode.Unauthenticated)
        {
            response.Headers.WWWAuthenticate = "Bearer";
        }

        var problem = Problem.Of(refusal);
        return response.JsonAsync(problem.Status, problem, Problem.ContentType);
    }
}
