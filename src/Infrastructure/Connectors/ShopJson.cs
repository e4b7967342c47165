using System.Globalization;
using System.Text.Json;

namespace LoyaltyPoints.Infrastructure.Connectors;

/// <summary>
/// A shop's JSON, read leniently: a missing field is empty, and numbers and text stand in for each other. Only invalid
/// amounts and times are errors, since a guess at those would move points.
/// </summary>
internal readonly struct ShopJson(JsonElement json, string name = "body")
{
    private const int MaxTextLength = 255;

    public JsonElement Json => json;

    public bool IsObject => json.ValueKind == JsonValueKind.Object;

    public bool IsList => json.ValueKind == JsonValueKind.Array;

    public bool IsMissing => json.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null;

    public bool IsTrue => json.ValueKind == JsonValueKind.True || Word is "true" or "1";

    /// <summary>PHP sends a list with gaps in its keys as an object.</summary>
    public IEnumerable<ShopJson> Items => json.ValueKind switch
    {
        JsonValueKind.Array => Named(json.EnumerateArray(), name),
        JsonValueKind.Object => Named(json.EnumerateObject().Select(each => each.Value), name),
        _ => [],
    };

    /// <summary>Null unless it is one short line.</summary>
    public string? Text => Raw is { } text && PlainText.IsLabel(text, MaxTextLength) ? text : null;

    public string? Word => Text?.ToLowerInvariant();

    /// <summary>The id as text, since a double could not hold it, or the end of a GraphQL id. Null for zero.</summary>
    public string? Id => Text?.Split('/')[^1] is { Length: > 0 and <= 64 } id and not "0" ? id : null;

    public decimal? Number => IsMissing || Raw is "" ? null
        : decimal.TryParse(Raw, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && Math.Abs(number) <= Money.Max
            ? number
            : throw new FormatException($"'{name}' is not a number, or is too large.");

    /// <summary>A time without an offset is in UTC.</summary>
    public DateTimeOffset? Time => IsMissing || Raw is "" ? null
        : Instant.Parse(Raw ?? "") ?? Instant.Parse($"{Raw}Z") ?? throw new FormatException($"'{name}' is not a time.");

    /// <summary>Text of any length, such as an error's.</summary>
    public string? Raw
    {
        get
        {
            try
            {
                return json.ValueKind == JsonValueKind.String ? json.GetString()!.Trim()
                    : json.ValueKind == JsonValueKind.Number ? json.GetRawText()
                    : null;
            }
            catch (InvalidOperationException)
            {
                // The text has an unpaired surrogate.
                return null;
            }
        }
    }

    public ShopJson this[string key] =>
        new(IsObject && json.TryGetProperty(key, out var value) ? value : default, key);

    /// <summary>WordPress plugins are known to put a byte order mark before the JSON.</summary>
    public static JsonDocument Parse(ReadOnlyMemory<byte> body) =>
        JsonDocument.Parse(body.Span.StartsWith("\uFEFF"u8) ? body[3..] : body);

    /// <summary>Translates a body. Anything wrong with it becomes a refusal.</summary>
    public static Result<ShopEvent> Translate(ReadOnlyMemory<byte> body, Func<ShopJson, ShopEvent> read)
    {
        try
        {
            using var document = Parse(body);
            return new ShopJson(document.RootElement).Translate(read);
        }
        catch (JsonException)
        {
            return new Refusal(RefusalCode.InvalidRequest, "The body is not JSON.");
        }
    }

    public Result<ShopEvent> Translate(Func<ShopJson, ShopEvent> read)
    {
        try
        {
            return IsObject ? read(this) : throw new FormatException("The body is not a JSON object.");
        }
        catch (Exception fault) when (fault is FormatException or OverflowException or InvalidOperationException)
        {
            return new Refusal(
                RefusalCode.InvalidRequest, fault is FormatException ? fault.Message : "The body cannot be read.");
        }
    }

    public bool Has(string field) => this[field].Json.ValueKind != JsonValueKind.Undefined;

    public ShopJson Or(ShopJson other) => IsMissing || Raw is "" ? other : this;

    public string RequiredId() => Id ?? throw new FormatException($"'{name}' is missing.");

    /// <summary>Shopify and WooCommerce use the same fields for names.</summary>
    public string? FullName() =>
        $"{this["first_name"].Text} {this["last_name"].Text}".Trim() is { Length: > 0 } full ? full : null;

    private static IEnumerable<ShopJson> Named(IEnumerable<JsonElement> items, string name) =>
        items.Select(item => new ShopJson(item, name));
}
