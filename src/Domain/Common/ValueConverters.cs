using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Common;

/// <summary>A JSON value broke its type's rule. The message is the rule.</summary>
public sealed class BrokenRuleException(string rule) : JsonException(rule);

/// <summary>Reads and writes an <see cref="ITextValue{TSelf}"/> as a JSON string.</summary>
public class TextValueConverter<T> : JsonConverter<T>
    where T : struct, ITextValue<T>
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        (TextOf(ref reader) is { } text ? T.Parse(text) : null) ?? throw new BrokenRuleException(T.Rule);

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());

    private protected virtual string? TextOf(ref Utf8JsonReader reader) => JsonText.OfString(ref reader);
}

/// <summary>Reads a number or a string; writes a string, which no JSON library turns into a float.</summary>
public sealed class MoneyConverter : TextValueConverter<Money>
{
    private protected override string? TextOf(ref Utf8JsonReader reader) => JsonText.OfNumber(ref reader);
}

/// <inheritdoc cref="MoneyConverter"/>
public sealed class MultiplierConverter : TextValueConverter<Multiplier>
{
    private protected override string? TextOf(ref Utf8JsonReader reader) => JsonText.OfNumber(ref reader);
}

/// <summary>Reads any spelling of a whole number; writes a number.</summary>
public sealed class PointsConverter : JsonConverter<Points>
{
    public override Points Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType == JsonTokenType.Number && reader.TryGetInt64(out var plain))
        {
            return new Points(plain);
        }

        return ExactDecimal.Parse(JsonText.OfNumber(ref reader)) is { } value and >= long.MinValue and <= long.MaxValue
            && decimal.IsInteger(value)
                ? new Points((long)value)
                : throw new BrokenRuleException($"must be a whole number of at most {Points.MaxPerOperation}");
    }

    public override void Write(Utf8JsonWriter writer, Points value, JsonSerializerOptions options) =>
        writer.WriteNumberValue(value.Value);
}

/// <summary>Reads a time that carries an offset, as an <see cref="Instant"/>; writes UTC.</summary>
public sealed class InstantConverter : JsonConverter<DateTimeOffset>
{
    public override DateTimeOffset Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Instant.Parse(JsonText.OfString(ref reader) ?? "") ?? throw new BrokenRuleException(Instant.Rule);

    public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.UtcDateTime);
}

file static class JsonText
{
    public static string? OfString(ref Utf8JsonReader reader) =>
        reader.TokenType == JsonTokenType.String ? reader.GetString() : null;

    public static string? OfNumber(ref Utf8JsonReader reader) =>
        reader.TokenType == JsonTokenType.Number
            ? Encoding.UTF8.GetString(reader.HasValueSequence ? reader.ValueSequence.ToArray() : reader.ValueSpan)
            : OfString(ref reader);
}
