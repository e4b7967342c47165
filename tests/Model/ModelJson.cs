using System.Text.Json;
using System.Text.Json.Serialization;

namespace LoyaltyPoints.Model;

/// <summary>Spells the model's records as the API does.</summary>
public static class ModelJson
{
    public static JsonSerializerOptions Options { get; } = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public static string Json(object value) => JsonSerializer.Serialize(value, Options);
}
