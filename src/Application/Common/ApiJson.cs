using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace LoyaltyPoints.Application.Common;

/// <summary>The JSON that every door speaks: camelCase, and strict about what it is sent.</summary>
public static class ApiJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions());

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        // Replies are JSON and never part of a page, so names and quotes can stay readable.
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
            .WithAddedModifier(ForgetIgnoredProperties)
            .WithAddedModifier(KeepExplanationsShort);
        return options;
    }

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    /// <summary>The serializer would skip a field that is named like an ignored property. It is unknown.</summary>
    private static void ForgetIgnoredProperties(JsonTypeInfo type)
    {
        foreach (var ignored in type.Properties.Where(property => property is { Get: null, Set: null }).ToList())
        {
            type.Properties.Remove(ignored);
        }
    }

    /// <summary>Few of an explanation's fields apply to any one entry. The others are left out, not null.</summary>
    private static void KeepExplanationsShort(JsonTypeInfo type)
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
