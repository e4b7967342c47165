namespace LoyaltyPoints.Application.Common;

/// <summary>
/// Streams a table. In CSV, text that a spreadsheet would take for a formula gets an apostrophe before it.
/// </summary>
public interface ITableWriter
{
    /// <param name="rows">A cell is null, text, a number, a time or a <see cref="JsonText"/>.</param>
    /// <returns>How many rows there were.</returns>
    Task<long> WriteAsync(
        Stream output, TableFormat format, IReadOnlyList<string> headers, IAsyncEnumerable<object?[]> rows,
        CancellationToken cancellationToken);
}

public enum TableFormat
{
    Csv,
    Jsonl,
}

public sealed record JsonText(string Json);
