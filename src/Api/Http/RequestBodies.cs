using System.Buffers;

namespace LoyaltyPoints.Api.Http;

internal static class RequestBodies
{
    /// <summary>Reads a whole body, and gives up as soon as it is known to be over the limit.</summary>
    public static async ValueTask<Result<T>> ReadBodyAsync<T>(
        this HttpContext http, int maxBytes, Refusal tooLarge, Func<ReadOnlySpan<byte>, Result<T>> read)
        where T : notnull
    {
        var body = http.Request.BodyReader;
        while (!(http.Request.ContentLength > maxBytes))
        {
            var arrived = await body.ReadAsync(http.RequestAborted);
            var buffer = arrived.Buffer;
            if (buffer.Length > maxBytes)
            {
                body.AdvanceTo(buffer.End);
                break;
            }

            if (arrived.IsCompleted)
            {
                var result = read(buffer.IsSingleSegment ? buffer.FirstSpan : buffer.ToArray());
                body.AdvanceTo(buffer.End);
                return result;
            }

            body.AdvanceTo(buffer.Start, buffer.End);
        }

        return tooLarge;
    }
}
