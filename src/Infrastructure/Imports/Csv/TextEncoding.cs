using System.Text;
using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports.Csv;

/// <summary>Gives encodings that throw on invalid bytes, and do not replace them.</summary>
internal static partial class TextEncoding
{
    // Any bytes pass for Windows-1252. Another script then shows as a run of accents, and UTF-8 as pairs such as Ã©.
    [GeneratedRegex(@"[À-ÿ]{3}|([^\0-\x7F])(?!\1)[^\0-\x7F]{3}|[Â-È][^\0-\x7FÀ-ÿ]|[à-èê-ï][^\0-\x7FÀ-ÿ]{2}")]
    private static partial Regex NotWestern { get; }

    public static Encoding Named(string name)
    {
        try
        {
            return Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw new BadFileException($"There is no encoding '{name}'. Such as utf-8 will do.", FileOption.Encoding);
        }
    }

    /// <summary>That of the byte order mark, or UTF-8, or else Windows-1252, in which Excel saves CSV.</summary>
    public static Encoding Of(Stream file, CancellationToken cancellationToken)
    {
        file.Position = 0;
        using var text = new StreamReader(file, Named("utf-8"), true, 1 << 16, leaveOpen: true);
        try
        {
            for (var block = new char[1 << 16]; text.Read(block) > 0;)
            {
                cancellationToken.ThrowIfCancellationRequested();
            }

            return Named(text.CurrentEncoding.WebName);
        }
        catch (DecoderFallbackException)
        {
            return Named("windows-1252");
        }
    }

    /// <summary>NUL characters mean UTF-16 with no byte order mark, or a file that is not text.</summary>
    public static bool IsGarbled(string text, Encoding encoding) =>
        text.AsSpan().TrimEnd('\0').Count('\0') > 1 || (encoding.CodePage == 1252 && NotWestern.IsMatch(text));
}
