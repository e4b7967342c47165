using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.Net.Http.Headers;

namespace LoyaltyPoints.Api.Storefront;

/// <summary>Serves the widget. It is the same for every tenant, so it is put together and compressed once.</summary>
internal static class WidgetScript
{
    private static readonly Lazy<Variant[]> Variants = new(Build);

    public static void MapWidget(this IEndpointRouteBuilder routes) =>
        routes.MapGet("/widget.js", Serve).AllowAnonymous().ExcludeFromDescription();

    private static IResult Serve(HttpContext http)
    {
        var accepted = http.Request.GetTypedHeaders().AcceptEncoding.Where(encoding => encoding.Quality != 0);
        var variant = Variants.Value.First(
            one => one.Encoding is null || accepted.Any(encoding => encoding.Value == one.Encoding));
        var headers = http.Response.Headers;
        headers.ContentEncoding = variant.Encoding;
        headers.Vary = HeaderNames.AcceptEncoding;
        headers.XContentTypeOptions = "nosniff";

        // Its address has no version, so an upgrade reaches browsers as this runs out.
        headers.CacheControl = "public, max-age=3600";
        headers["Cross-Origin-Resource-Policy"] = "cross-origin";
        return Results.Bytes(variant.Body, "text/javascript; charset=utf-8", entityTag: variant.Tag);
    }

    /// <returns>The smallest first.</returns>
    private static Variant[] Build()
    {
        var script = Encoding.UTF8.GetBytes(
            Read("widget.js").Replace("\"widget.css\"", JsonSerializer.Serialize(Read("widget.css"))));
        return
        [
            new("br", Compress(script, output => new BrotliStream(output, CompressionLevel.SmallestSize))),
            new("gzip", Compress(script, output => new GZipStream(output, CompressionLevel.SmallestSize))),
            new(null, script),
        ];
    }

    private static string Read(string file)
    {
        var beside = typeof(WidgetScript);
        using var reader = new StreamReader(beside.Assembly.GetManifestResourceStream(beside, file)!);
        return reader.ReadToEnd();
    }

    private static byte[] Compress(byte[] bytes, Func<Stream, Stream> open)
    {
        using var output = new MemoryStream();
        using (var compressor = open(output))
        {
            compressor.Write(bytes);
        }

        return output.ToArray();
    }

    private sealed record Variant(string? Encoding, byte[] Body)
    {
        public EntityTagHeaderValue Tag { get; } = new($"\"{Convert.ToHexStringLower(SHA256.HashData(Body), 0, 8)}\"");
    }
}
