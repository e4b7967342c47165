using System.Globalization;

namespace LoyaltyPoints.Api.Cli;

internal static class TextTable
{
    public static string Of(string[] headings, IEnumerable<object?[]> rows)
    {
        List<string[]> lines = [headings, .. rows.Select(row => row.Select(Cell).ToArray())];
        var widths = headings.Select((_, column) => lines.Max(line => line[column].Length)).ToList();
        return string.Join('\n', lines.Select(line =>
            string.Join("  ", line.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd()));
    }

    private static string Cell(object? value) => value is DateTimeOffset time
        ? time.ToString("yyyy-MM-dd HH:mm'Z'", CultureInfo.InvariantCulture)
        : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
}
