using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>Formats a caller's metadata: compact for storage, and canonical for fingerprints.</summary>
internal static class MetadataText
{
    public const int MaxBytes = 4096;

    // Replies nest metadata a few levels down, and a JSON writer stops at 64.
    private const int MaxDepth = 32;

    public static void Metadata<T>(this IRuleBuilder<T, JsonElement?> rule) =>
        rule.Must(json => json is null || IsValid(json.Value))
            .WithMessage($"must be a JSON object of valid Unicode text, of up to {MaxBytes} bytes");

    public static bool IsValid(JsonElement json)
    {
        try
        {
            var reader = new Utf8JsonReader(JsonMarshal.GetRawUtf8Value(json), new() { MaxDepth = MaxDepth });
            reader.Read();
            reader.Skip();
            return json.ValueKind == JsonValueKind.Object && Encoding.UTF8.GetByteCount(Compact(json)) <= MaxBytes;
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return false;
        }
    }

    /// <summary>The same fields in the same order, with no white space and no needless escapes.</summary>
    public static string Compact(JsonElement json) => Text(json, canonical: false);

    /// <summary>Sorted fields and normalised numbers.</summary>
    public static string Canonical(JsonElement json) => Text(json, canonical: true);

    private static string Text(JsonElement json, bool canonical)
    {
        switch (json.ValueKind)
        {
            case JsonValueKind.Object:
                IEnumerable<JsonProperty> fields = json.EnumerateObject();
                fields = canonical ? fields.OrderBy(field => field.Name, StringComparer.Ordinal) : fields;
                var pairs = fields.Select(field => $"{Quote(field.Name)}:{Text(field.Value, canonical)}");
                return $"{{{string.Join(',', pairs)}}}";
            case JsonValueKind.Array:
                return $"[{string.Join(',', json.EnumerateArray().Select(item => Text(item, canonical)))}]";
            case JsonValueKind.String:
                return Quote(json.GetString()!);
            case JsonValueKind.Number when canonical && ExactDecimal.Parse(json.GetRawText()) is { } number:
                return ExactDecimal.Canonical(number);
            default:
                return json.GetRawText();
        }
    }

    // The built-in encoders escape more, and which characters they escape changes with the runtime's Unicode tables.
    private static string Quote(string text) => "\"" + string.Concat(text.Select(character => character switch
    {
        '"' or '\\' => $"\\{character}",
        '\n' => "\\n",
        < ' ' => $"\\u{(int)character:x4}",
        _ => character.ToString(),
    })) + "\"";
}
