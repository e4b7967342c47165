using System.Buffers;
using System.Text;
using LoyaltyPoints.Application.Files;

namespace LoyaltyPoints.Infrastructure.Files;

/// <summary>Finds a text's encoding. Each one throws on bytes that are not its own, and replaces nothing.</summary>
internal static class Encodings
{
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

    public static Encoding Detect(Stream file, byte[] start) => Named(start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => "utf-8",
        [0xFF, 0xFE, 0, 0, ..] => "utf-32",
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => "utf-16",
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => "utf-16BE",
        _ when start.Count(part => part == 0) > start.Length / 100 + 1 =>
            throw new BadFileException("The file is neither text nor an xlsx workbook."),
        _ => Utf8OrWestern(file),
    });

    private static string Utf8OrWestern(Stream file)
    {
        var census = new Census();
        var buffer = new byte[1 << 16];
        var kept = 0;
        file.Position = 0;
        for (var isLast = false; !isLast;)
        {
            var length = kept + file.ReadAtLeast(buffer.AsSpan(kept), buffer.Length - kept, throwOnEndOfStream: false);
            isLast = length < buffer.Length;
            kept = census.Count(buffer.AsSpan(0, length), isLast);
            buffer.AsSpan(length - kept, kept).CopyTo(buffer);
        }

        // Western text has its accents one or two at a time, and they hardly ever happen to be valid UTF-8.
        return census.Stray == 0 ? "utf-8"
            : census.Valid * 50 < census.Stray && census.InLongRuns * 10 < census.Stray ? "windows-1252"
            : throw new BadFileException(
                "The file is neither wholly UTF-8 nor Windows-1252, so its letters cannot be told.",
                FileOption.Encoding);
    }

    private sealed class Census
    {
        private int run;

        /// <summary>Characters beyond ASCII that are valid UTF-8.</summary>
        public long Valid { get; private set; }

        /// <summary>Bytes that are not.</summary>
        public long Stray { get; private set; }

        public long InLongRuns { get; private set; }

        /// <returns>How many bytes at the end are the start of a character.</returns>
        public int Count(ReadOnlySpan<byte> bytes, bool isLast)
        {
            while (bytes.IndexOfAnyExceptInRange((byte)0, (byte)127) is var ascii and >= 0)
            {
                var status = Rune.DecodeFromUtf8(bytes[ascii..], out _, out var used);
                if (status == OperationStatus.NeedMoreData && !isLast)
                {
                    return used;
                }

                run = (ascii > 0 ? 0 : run) + used;
                Valid += status == OperationStatus.Done ? 1 : 0;
                Stray += status == OperationStatus.Done ? 0 : used;
                InLongRuns += run > 3 ? 1 : 0;
                bytes = bytes[(ascii + used)..];
            }

            return 0;
        }
    }
}
