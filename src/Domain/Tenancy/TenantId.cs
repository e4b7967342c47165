using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace LoyaltyPoints.Domain.Tenancy;

/// <summary>A tenant's name. It is narrow enough to be part of a schema's name.</summary>
[JsonConverter(typeof(TextValueConverter<TenantId>))]
public readonly partial record struct TenantId : ITextValue<TenantId>
{
    private TenantId(string value) => Value = value;

    public static string Rule =>
        "must have 1 to 48 lower-case letters, digits, hyphens or underscores, and start with a letter or digit";

    public static TenantId Default { get; } = new("default");

    public string Value { get; }

    [GeneratedRegex(@"^[a-z0-9][a-z0-9_-]{0,47}\z")]
    private static partial Regex Shape { get; }

    public static TenantId? Parse(string text) => Shape.IsMatch(text) ? new TenantId(text) : null;

    public override string ToString() => Value;
}
