namespace LoyaltyPoints.Application.Imports;

/// <summary>Reads delimited text and workbooks. What cannot be read is a <see cref="BadFileException"/>.</summary>
public interface ITableReader
{
    /// <summary>The largest file, and the most that a workbook may unpack to.</summary>
    const long MaxBytes = 1L << 30;

    /// <param name="file">It must be able to seek, and stays open.</param>
    /// <param name="encoding">If null, that of a byte order mark, or UTF-8, or else Windows-1252.</param>
    /// <param name="cancellationToken">It also ends each later reading of the rows.</param>
    /// <returns>The candidate tables: one for each sheet, or for each separator that the text may have.</returns>
    IReadOnlyList<SourceTable> Open(Stream file, string? encoding, CancellationToken cancellationToken = default);
}

/// <param name="Format">In words, such as "UTF-8 text with commas".</param>
/// <param name="Rows">Without blank rows. Each enumeration rereads the file, so run one at a time.</param>
public sealed record SourceTable(
    string Format, IEnumerable<TableRow> Rows, string? Sheet = null, char? Separator = null);

/// <param name="Line">Where the row starts, as an editor or a spreadsheet counts.</param>
public sealed record TableRow(long Line, IReadOnlyList<Cell> Cells)
{
    public Cell this[int column] => column < Cells.Count ? Cells[column] : new Cell("");
}

/// <param name="IsNumber">A workbook's number. Its text has a decimal point, whatever its author saw.</param>
/// <param name="IsFromAbove">Whether it is a lower part of a merged cell, repeating the text of the top.</param>
public readonly record struct Cell(string Text, bool IsNumber = false, bool IsFromAbove = false)
{
    /// <summary>The text of a formula whose value the workbook does not hold.</summary>
    public const string UnsavedFormula = "#UNSAVED_FORMULA!";

    /// <summary>The currency sign or code that a workbook shows with the number.</summary>
    public string? Unit { get; init; }
}

/// <summary>The file as a whole cannot be read, or not without a guess.</summary>
public sealed class BadFileException(string message, FileOption? needs = null) : Exception(message)
{
    public FileOption? Needs => needs;

    public static BadFileException TooLarge => new("The file is larger than the limit of 1 GiB. Split it by member.");

    /// <summary>
    /// The file can be read in two ways with different results, and neither its values nor an option say which is
    /// meant. Leaving a column unread counts as one way.
    /// </summary>
    /// <param name="message">Names the columns and a line. The console searches it for "field 'NAME'".</param>
    public static BadFileException Ambiguous(string message, FileOption needs = FileOption.Column) =>
        new(message, needs);
}

/// <summary>What a person can say about a file that the file does not.</summary>
public enum FileOption
{
    Column,
    DateFormat,
    DecimalMark,
    Encoding,
    Sheet,
    SkipInvalid,
    Status,
    AsOf,
    Conflicts,
}
