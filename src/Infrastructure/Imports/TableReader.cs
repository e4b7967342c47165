using System.Text;
using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Infrastructure.Imports.Csv;
using LoyaltyPoints.Infrastructure.Imports.Excel;

namespace LoyaltyPoints.Infrastructure.Imports;

/// <summary>Detects a file's format from its first bytes, since its name cannot be trusted.</summary>
internal sealed class TableReader : ITableReader
{
    static TableReader() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public IReadOnlyList<SourceTable> Open(Stream file, string? encoding, CancellationToken cancellationToken = default)
    {
        if (file.Length > ITableReader.MaxBytes)
        {
            throw BadFileException.TooLarge;
        }

        var start = new byte[Math.Min(file.Length, 4)];
        file.Position = 0;
        file.ReadExactly(start);
        return start switch
        {
            [] => throw new BadFileException("The file is empty."),
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => Workbook.Open(file, cancellationToken),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new BadFileException(
                "The file is an old or password-protected workbook. Save it as xlsx with no password, or as CSV."),
            [0x1F, 0x8B, ..] => throw new BadFileException("The file is compressed with gzip. Unpack it first."),
            _ => new DelimitedText(file, encoding, cancellationToken).Tables(),
        };
    }
}
