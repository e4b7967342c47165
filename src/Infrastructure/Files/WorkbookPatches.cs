using System.IO.Compression;
using System.Text;

namespace LoyaltyPoints.Infrastructure.Files;

/// <summary>
/// Respells two things that the library misreads: it takes an error cell for an empty one, and knows the 1904 calendar
/// only as "1". A cell of an unknown type it gives as its text.
/// </summary>
internal static class WorkbookPatches
{
    private const int Overlap = 16;

    /// <returns>The same file if it has neither, and else a copy.</returns>
    public static Stream Apply(Stream file)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        if (!zip.Entries.Any(part => PatchOf(part) is not null && Copy(part, Stream.Null)))
        {
            return file;
        }

        var copy = new MemoryStream();
        using var patched = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var part in zip.Entries)
        {
            using var target = patched.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
            Copy(part, target);
        }

        return copy;
    }

    /// <summary>The two sides have the same length.</summary>
    private static (string From, string To)? PatchOf(ZipArchiveEntry part) =>
        part.Name == "workbook.xml" ? ("date1904=\"true\"", "date1904=\"1\"   ")
        : part.FullName.Contains("worksheets/") ? (" t=\"e\"", " t=\"x\"")
        : null;

    /// <returns>Whether anything was changed.</returns>
    private static bool Copy(ZipArchiveEntry part, Stream target)
    {
        using var source = part.Open();
        var (from, to) = PatchOf(part) ?? ("", "");
        var (buffer, kept, isChanged) = (new byte[1 << 16], 0, false);
        while (source.Read(buffer.AsSpan(kept)) is var read and > 0)
        {
            var text = buffer.AsSpan(0, kept + read);
            while (from.Length > 0 && text.IndexOf(Encoding.ASCII.GetBytes(from)) is var at and >= 0)
            {
                isChanged = Encoding.ASCII.GetBytes(to, text[at..]) > 0;
            }

            kept = Math.Min(Overlap, text.Length);
            target.Write(text[..^kept]);
            text[^kept..].CopyTo(buffer);
        }

        target.Write(buffer, 0, kept);
        return isChanged;
    }
}
