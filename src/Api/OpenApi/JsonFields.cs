using System.Reflection;
using System.Text.Json.Serialization.Metadata;

namespace LoyaltyPoints.Api.OpenApi;

/// <summary>What the serializer's metadata tells of a type and its fields.</summary>
internal static class JsonFields
{
    public static JsonTypeInfo ShapeOf(Type type) =>
        ApiJson.Options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);

    public static RequiredFieldAttribute? Requirement(this JsonPropertyInfo field) =>
        (field.AttributeProvider as MemberInfo)?.GetCustomAttribute<RequiredFieldAttribute>();

    /// <summary>Whether it has a value in every request, and so in every reply.</summary>
    public static bool MustBeGiven(this JsonPropertyInfo field) => field.Requirement() is { Or: [] };

    public static bool IsAlwaysWritten(this JsonPropertyInfo field) => field.ShouldSerialize is null;
}
