using System.IO.Compression;
using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Api.Http;

/// <summary>Replies that are files.</summary>
internal static class Downloads
{
    public static string FileName(string table, TableFormat format) => $"{table}.{EnumNames.Of(format)}";

    public static Task DownloadAsync(this HttpResponse response, ITabularReport report, TableFormat format)
    {
        var http = response.HttpContext;
        var table = report.ToTable();
        response.Attach(FileName(table.Name, format));
        return http.RequestServices.GetRequiredService<ITableWriter>()
            .WriteAsync(response.Body, format, table.Headers, table.Rows.ToAsyncEnumerable(), http.RequestAborted);
    }

    /// <summary>Writes one table, or a zip file of all if the table is null.</summary>
    public static async Task ExportAsync(this HttpResponse response, ExportTable? table, TableFormat format)
    {
        var http = response.HttpContext;
        var sender = http.RequestServices.GetRequiredService<ISender>();
        using var turn = await http.RequestServices.GetRequiredService<CostlyRequestLimiter>()
            .WaitForScanTurnAsync(http.RequestAborted);
        if (table is { } one)
        {
            response.Attach(FileName(EnumNames.Of(one), format));
            await sender.Send(new ExportTables([one], format, _ => Output()), http.RequestAborted);
            return;
        }

        // Not disposed after an exception: an archive without its directory cannot be mistaken for complete.
        response.Attach("books.zip");
        var zip = new ZipArchive(Output(), ZipArchiveMode.Create);
        await sender.Send(new ExportTables(Enum.GetValues<ExportTable>(), format, Entry), http.RequestAborted);
        await zip.DisposeAsync();

        Stream Entry(ExportTable part) =>
            zip.CreateEntry(FileName(EnumNames.Of(part), format), CompressionLevel.Fastest).Open();

        Stream Output() => response.BodyWriter.AsStream(leaveOpen: true);
    }

    private static void Attach(this HttpResponse response, string fileName)
    {
        response.Headers.ContentDisposition = $"attachment; filename=\"{fileName}\"";
        response.Headers.XContentTypeOptions = "nosniff";
        response.ContentType = Path.GetExtension(fileName) switch
        {
            ".csv" => "text/csv; charset=utf-8",
            ".zip" => "application/zip",
            _ => "application/x-ndjson",
        };
    }
}
