using System.Text.Json;
using System.Text.Json.Serialization;

namespace LoyaltyPoints.Infrastructure.Persistence.Common;

/// <summary>JSON for values that are stored whole and never searched. The property names are a stored format.</summary>
internal static class StoredJson
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase), new InstantConverter() },
    };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, Options)!;

    public static T[] ReadArray<T>(string json) => json == "[]" ? [] : Read<T[]>(json);

    public static PropertyBuilder<T> AsJson<T>(this PropertyBuilder<T> property) =>
        property.HasColumnType("text").HasConversion(value => Write(value), json => Read<T>(json));
}
