using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Common;

/// <summary>The caller's name for one operation, such as an order number. It makes the operation repeatable.</summary>
[JsonConverter(typeof(TextValueConverter<Reference>))]
public readonly record struct Reference : ITextValue<Reference>
{
    public const int MaxLength = 200;

    private Reference(string value) => Value = value;

    public static string Rule => "must be text of 1 to 200 characters, with no control character";

    public string Value { get; }

    public static Reference? Parse(string text) => PlainText.IsLabel(text, MaxLength) ? new Reference(text) : null;

    /// <summary>For a reference that was parsed before it was stored.</summary>
    public static Reference Restore(string value) => new(value);

    public override string ToString() => Value;
}
