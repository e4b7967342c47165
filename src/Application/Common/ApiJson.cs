using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace LoyaltyPoints.Application.Common;

/// <summary>The JSON options of every entry point: camelCase, and strict about input.</summary>
public static class ApiJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions());

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        // Replies are never embedded in HTML, so accents and quotes need no escaping.
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.PropertyNameCaseInsensitive = false;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        options.AllowDuplicateProperties = false;
        options.RespectNullableAnnotations = true;
        options.Converters.Add(new InstantConverter());
        options.Converters.Add(new EnumNames());
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver()
            .WithAddedModifier(RemoveIgnoredProperties)
            .WithAddedModifier(OmitNullsInExplanations);
        return options;
    }

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    /// <summary>Makes a field that is named like an ignored property an error, rather than skipped.</summary>
    private static void RemoveIgnoredProperties(JsonTypeInfo type)
    {
        foreach (var ignored in type.Properties.Where(property => property is { Get: null, Set: null }).ToList())
        {
            type.Properties.Remove(ignored);
        }
    }

    /// <summary>Few of an explanation's fields apply to any one entry. The others are left out, not null.</summary>
    private static void OmitNullsInExplanations(JsonTypeInfo type)
    {
        if (type.Type == typeof(Explanation))
        {
            foreach (var property in type.Properties)
            {
                property.ShouldSerialize = (_, value) => value is not null;
            }
        }
    }
}
