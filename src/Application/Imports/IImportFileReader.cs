namespace LoyaltyPoints.Application.Imports;

/// <summary>Understands a file's layout: which column means what, and how its values are written.</summary>
public interface IImportFileReader
{
    /// <param name="accept">Receives each operation.</param>
    /// <param name="counters">Counts the rows that are malformed or skipped.</param>
    ParsedFile Read(
        FileToImport file, Action<ImportRow> accept, ImportCounters counters, CancellationToken cancellationToken);

    /// <summary>The headers and rows of the table that <see cref="Read"/> would choose, as they are written.</summary>
    (IEnumerable<string> Headers, IEnumerable<TableRow> Rows) ReadCells(
        Stream file, ImportOptions options, CancellationToken cancellationToken);

    bool IsDateFormat(string format);
}

/// <param name="Number">Its index among the files of the import.</param>
public sealed record FileToImport(
    Stream Stream, int Number, ImportOptions Options, Rulebook Rulebook, DateTimeOffset Now);

/// <param name="Layout">As much as was understood, even if reading then stopped.</param>
/// <param name="ListId">Set if the file is a list of balances.</param>
/// <param name="Error">Set if the file cannot be read, or not without a guess.</param>
public sealed record ParsedFile(ImportLayout? Layout = null, string? ListId = null, BadFileException? Error = null)
{
    public IReadOnlyList<string> UnknownStatuses { get; init; } = [];
}
