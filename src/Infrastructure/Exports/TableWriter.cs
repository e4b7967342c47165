using System.Buffers;
using System.Globalization;
using System.Text.Json;
using CsvHelper;
using CsvHelper.Configuration;

namespace LoyaltyPoints.Infrastructure.Exports;

internal sealed class TableWriter : ITableWriter
{
    private const int FlushAt = 1 << 16;

    // A spreadsheet may split at a semicolon or a tab as well, and take what follows for a formula.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public async Task<long> WriteAsync(
        Stream output,
        TableFormat format,
        IReadOnlyList<string> headers,
        IAsyncEnumerable<object?[]> rows,
        CancellationToken cancellationToken)
    {
        using var buffer = new MemoryStream();
        await using var text = new StreamWriter(buffer, leaveOpen: true);
        await using var json = new Utf8JsonWriter(buffer, new() { Encoder = ApiJson.Options.Encoder });
        await using var csv = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            ShouldQuote = cell => cell.Field.AsSpan().ContainsAny(NeedQuotes),
        });
        if (format == TableFormat.Csv)
        {
            WriteCsv(csv, [.. headers]);
        }

        var count = 0L;
        await foreach (var row in rows.WithCancellation(cancellationToken))
        {
            count++;
            if (format == TableFormat.Csv)
            {
                WriteCsv(csv, row);
            }
            else
            {
                WriteJson(json, headers, row);
                buffer.WriteByte((byte)'\n');
            }

            if (buffer.Length >= FlushAt)
            {
                await SendAsync();
            }
        }

        await csv.FlushAsync();
        await SendAsync();
        return count;

        async ValueTask SendAsync()
        {
            await output.WriteAsync(buffer.GetBuffer().AsMemory(0, (int)buffer.Length), cancellationToken);
            buffer.SetLength(0);
        }
    }

    private static void WriteCsv(CsvWriter csv, object?[] row)
    {
        foreach (var cell in row)
        {
            csv.WriteField(cell switch
            {
                string text => IsFormula(text) ? $"'{text}" : text,
                DateTimeOffset time => Instant.Format(time),
                JsonText raw => raw.Json,
                _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
            });
        }

        csv.NextRecord();
    }

    private static bool IsFormula(string text) =>
        text is ['\t' or '\r' or '\n', ..]
        || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];

    private static void WriteJson(Utf8JsonWriter json, IReadOnlyList<string> headers, object?[] row)
    {
        json.WriteStartObject();
        foreach (var (header, cell) in headers.Zip(row))
        {
            json.WritePropertyName(header);
            if (cell is JsonText raw)
            {
                json.WriteRawValue(raw.Json);
            }
            else
            {
                JsonSerializer.Serialize(json, cell, ApiJson.Options);
            }
        }

        json.WriteEndObject();
        json.Flush();
        json.Reset();
    }
}
