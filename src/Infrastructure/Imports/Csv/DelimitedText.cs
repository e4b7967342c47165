using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Infrastructure.Imports.Csv;

internal sealed class DelimitedText(Stream file, string? named, CancellationToken cancellationToken)
{
    private const int MaxRowLength = 1 << 20;

    private static readonly Dictionary<char, string> Separators =
        new() { [','] = "commas", [';'] = "semicolons", ['\t'] = "tabs", ['|'] = "bars" };

    private readonly Encoding encoding =
        named is null ? TextEncoding.Of(file, cancellationToken) : TextEncoding.Named(named);

    public List<SourceTable> Tables()
    {
        var first = Rows('\u001F').Take(1).ToList();
        var hint = first is [{ Line: 1, Cells: [{ Text: var text }] }] ? text.Trim('"') : "";
        var isHinted = hint.Length >= 5 && hint.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && !char.IsLetterOrDigit(hint[4]) && hint[4] is not ('"' or ' ' or '\r' or '\n');
        return
        [
            .. (isHinted ? [hint[4]] : Separators.Keys.ToList()).Select(separator => new SourceTable(
                $"{encoding.WebName} text with {Separators.GetValueOrDefault(separator, "its own separator")}",
                Rows(separator),
                Separator: separator)),
        ];
    }

    private IEnumerable<TableRow> Rows(char separator)
    {
        file.Position = 0;
        using var text = new BoundedReader(file, encoding);
        var swallowsLines = false;
        using var parser = new CsvParser(text, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{separator}",
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            ExceptionMessagesContainRawData = false,

            // A stray quote inside a line, as in 12" vinyl, harms nothing.
            BadDataFound = bad => swallowsLines |= bad.Field.AsSpan().ContainsAny('\r', '\n'),
        });
        while (parser.Read())
        {
            cancellationToken.ThrowIfCancellationRequested();
            var cells = parser.Record!;
            if (named is null && Array.Exists(cells, cell => TextEncoding.IsGarbled(cell, encoding)))
            {
                throw new BadFileException(
                    $"The file is not wholly UTF-8 or Windows-1252 text, as line {text.Line} shows.",
                    FileOption.Encoding);
            }

            // Most programs that write tabs do not quote, so two stray quotes can enclose whole rows.
            if (swallowsLines || (separator == '\t' && cells.Length > 1 && Array.Exists(cells, cell =>
                cell.Contains('\n') && cell.AsSpan().Count('\t') >= cells.Length - 1)))
            {
                throw new BadFileException($"A quote on line {text.Line} is not closed where its value ends.");
            }

            if (!cells.All(cell => cell.AsSpan().Trim().Trim('\u001A').IsEmpty))
            {
                yield return new TableRow(text.Line, Array.ConvertAll(cells, cell => new Cell(cell)));
            }

            text.StartRow(parser.RawRow + 1);
        }
    }

    /// <summary>Stops a row that does not end, before it fills the memory.</summary>
    private sealed class BoundedReader(Stream file, Encoding encoding)
        : StreamReader(file, encoding, false, 1 << 16, leaveOpen: true)
    {
        private int length;

        public long Line { get; private set; } = 1;

        public void StartRow(long line) => (Line, length) = (line, 0);

        public override int Read(char[] buffer, int index, int count)
        {
            try
            {
                var read = base.Read(buffer, index, Math.Min(count, 4096));
                return (length += read) <= MaxRowLength ? read : throw new BadFileException(
                    $"The row on line {Line} is longer than the limit of 1 MiB. Is a quote left open?");
            }
            catch (DecoderFallbackException)
            {
                throw new BadFileException(
                    $"At or after line {Line}, the file is not valid {CurrentEncoding.WebName}.", FileOption.Encoding);
            }
        }
    }
}
