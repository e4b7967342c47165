using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace LoyaltyPoints.Application.Common;

/// <summary>
/// Enums as their names in snake case, one name at a time. The built-in converter would read "monday, tuesday" as
/// flags, and make Wednesday of it.
/// </summary>
public sealed class EnumNames : JsonConverterFactory
{
    public static string Of(Enum value) =>
        value.GetType().GetField(value.ToString())?.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()?.Name
        ?? JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    public static T? Parse<T>(string? text)
        where T : struct, Enum => Converter<T>.Names
        .Where(name => name.Value.Equals(text, StringComparison.OrdinalIgnoreCase))
        .Select(name => (T?)name.Key)
        .FirstOrDefault();

    public static string Rule<T>()
        where T : struct, Enum => $"must be one of: {string.Join(", ", Converter<T>.Names.Values)}";

    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsEnum;

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter)Activator.CreateInstance(typeof(Converter<>).MakeGenericType(typeToConvert))!;

    private sealed class Converter<T> : JsonConverter<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Names = Enum.GetValues<T>()
            .ToDictionary(value => value, value => Of(value));

        public override T Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            Parse<T>(reader.TokenType == JsonTokenType.String ? reader.GetString() : null)
            ?? throw new BrokenRuleException(Rule<T>());

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(Names[value]);
    }
}
