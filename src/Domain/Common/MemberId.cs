using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace LoyaltyPoints.Domain.Common;

/// <summary>The caller's own id for a member: trimmed, in Unicode NFC, and lower-cased if an email address.</summary>
[JsonConverter(typeof(TextValueConverter<MemberId>))]
public readonly partial record struct MemberId : ITextValue<MemberId>
{
    public const int MaxLength = 128;

    private const string HeaderSyntax = "<>()[],;:\"\\";

    private MemberId(string value) => Value = value;

    public static string Rule => "must have 1 to 128 characters, with no slash or control character";

    public string Value { get; }

    [GeneratedRegex(@"^[^@\s]+@[^@\s]+\.[^@\s]+$", RegexOptions.NonBacktracking)]
    private static partial Regex EmailAddress { get; }

    public bool IsEmail() => Value.Contains('@') && EmailAddress.IsMatch(Value);

    /// <summary>The id, if it is one address with nothing that a mail header would read as a name or a list.</summary>
    public string? AsMailAddress() => IsEmail() && !Value.Any(HeaderSyntax.Contains) ? Value : null;

    public static MemberId? Parse(string text)
    {
        text = text.Trim();

        // Normalizing throws on broken text and on U+FFFE.
        if (!PlainText.IsLabel(text, int.MaxValue) || text.AsSpan().ContainsAny('/', '\uFFFE'))
        {
            return null;
        }

        var isEmail = text.Contains('@') && EmailAddress.IsMatch(text);
        text = isEmail ? text.Normalize().ToLowerInvariant().Normalize() : text.Normalize();
        return PlainText.IsLabel(text, MaxLength) ? new MemberId(text) : null;
    }

    /// <summary>For an id that was parsed before it was stored.</summary>
    public static MemberId Restore(string value) => new(value);

    public override string ToString() => Value;
}
