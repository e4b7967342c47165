using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace LoyaltyPoints.Infrastructure.Persistence.Common;

/// <summary>
/// Stores JSON in fewer bytes, and gives back exactly the same text. Each common phrase becomes one control character,
/// which JSON cannot hold, so plain JSON reads as itself.
/// </summary>
internal static class JsonCompressor
{
    /// <summary>An SQL pattern for the debt in a stored balance, compressed or not.</summary>
    public const string DebtPattern = "^[^0-9]*-([0-9]+)";

    /// <summary>An SQL pattern for the amount in a stored explanation, compressed or not.</summary>
    public const string AmountPattern = """(?:"amount":"|\x02)([0-9.]+)""";

    /// <summary>An SQL pattern for what comes before the currency of that amount.</summary>
    public const string BeforeCurrencyPattern = """(?:"currency":"|\x03)""";

    private const char AnyReference = '\x14', OwnId = '\x1e', OwnReference = '\x1f';

    // A stored format: no code may ever change its meaning. SQL looks for "reward":" and "owed": and "order":{ and
    // "bonus":" in explanations, so no phrase may overlap those.
    private static readonly (string Code, string Phrase)[] ForExplanations =
    [
        ("\x01", "{\"programVersion\":"),
        ("\x02", "\"amount\":\""),
        ("\x03", "\",\"currency\":\""),
        ("\x04", "\",\"terms\":{\"rule\":{\"points\":"),
        ("\x05", ",\"per\":\""),
        ("\x06", "\",\"rounding\":\"down\",\"wholeSteps\":false}"),
        ("\x07", "},\"earning\":{\"basePoints\":"),
        ("\x08", ",\"bonus\":0,\"points\":"),
        ("\x0b", "\"lots\":[{\"lot\":\""),
        ("\x0c", "}],\"tierCredit\":[{\"month\":"),
        ("\x0e", "\",\"status\":\"paid\""),
        ("\x0f", "{\"kind\":\"item\",\"left\":\""),
        ("\x10", "\",\"sku\":\""),
        ("\x11", "\",\"categories\":[\""),
        ("\x12", ",\"purchasedAt\":\""),
        ("\x13", ",\"points\":"),
        ("\x14", ",\"reference\":\""),
        ("\x15", "\",\"availableAt\":\""),
        ("\x16", "\",\"expiresAt\":\""),
        ("\x17", "T00:00:00Z"),
        ("\x18", "\",\"inactivity\":\""),
    ];

    private static readonly (string Code, string Phrase)[] ForBalances =
    [
        ("\x19", "{\"available\":"),
        ("\x1a", ",\"pending\":0,\"held\":0}"),
        ("\x1b", ",\"pending\":"),
        ("\x1c", ",\"held\":"),
    ];

    private static readonly Dictionary<char, string> Phrases =
        ForExplanations.Concat(ForBalances).ToDictionary(pair => pair.Code[0], pair => pair.Phrase);

    /// <summary>An entry's own id and reference are in its row already, and become a character each too.</summary>
    public static string ShortenExplanation(string json, Guid id, string? reference)
    {
        var brief = Shorten(json, ForExplanations).Replace($"{id}", $"{OwnId}", StringComparison.Ordinal);
        return brief.Replace($"{AnyReference}{reference}", $"{OwnReference}", StringComparison.Ordinal);
    }

    public static string? ShortenBalance(string? json) => json is null ? null : Shorten(json, ForBalances);

    [return: NotNullIfNotNull(nameof(stored))]
    public static string? Expand(string? stored, Guid id = default, string? reference = null)
    {
        var rest = stored.AsSpan();
        StringBuilder? json = null;
        for (int next; (next = rest.IndexOfAnyInRange('\x01', '\x1f')) >= 0; rest = rest[(next + 1)..])
        {
            (json ??= new(stored!.Length + 400)).Append(rest[..next]).Append(rest[next] switch
            {
                OwnId => $"{id}",
                OwnReference => Phrases[AnyReference] + reference,
                var code => Phrases.GetValueOrDefault(code) ?? $"{code}",
            });
        }

        return json?.Append(rest).ToString() ?? stored;
    }

    /// <summary>Works in one buffer. A new string for each phrase would be a fifth of an earn's allocations.</summary>
    private static string Shorten(string json, (string Code, string Phrase)[] phrases)
    {
        var text = json.Length <= 1024 ? stackalloc char[json.Length] : new char[json.Length];
        json.CopyTo(text);
        foreach (var (code, phrase) in phrases)
        {
            text = ReplaceInPlace(text, phrase, code[0]);
        }

        return text.ToString();
    }

    private static Span<char> ReplaceInPlace(Span<char> text, string phrase, char code)
    {
        var (read, written) = (0, 0);
        for (int next; (next = text[read..].IndexOf(phrase)) >= 0; read += next + phrase.Length)
        {
            text.Slice(read, next).CopyTo(text[written..]);
            written += next;
            text[written++] = code;
        }

        text[read..].CopyTo(text[written..]);
        return text[..(written + text.Length - read)];
    }
}
