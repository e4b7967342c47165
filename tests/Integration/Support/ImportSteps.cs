using System.Text;
using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Domain.Auditing;

namespace LoyaltyPoints.Integration.Tests.Support;

internal static class ImportSteps
{
    public const string Today = "2025-12-01T12:00:00Z";

    public static Task<ImportReport> ImportAsync(this Shop shop, string text, ImportOptions? options = null) =>
        shop.ImportAsync(Encoding.UTF8.GetBytes(text), options);

    public static async Task<ImportReport> ImportAsync(this Shop shop, byte[] file, ImportOptions? options = null) =>
        (await shop.HandleAsync(new ImportFile(new MemoryStream(file), options ?? new(), Actor.CommandLine))).Value;

    /// <summary>Several files in one import.</summary>
    public static async Task<ImportReport> ImportAllAsync(this Shop shop, params string[] texts)
    {
        var files = Array.ConvertAll(texts, text => new MemoryStream(Encoding.UTF8.GetBytes(text)));
        var import = new ImportFile(files[0], new(), Actor.CommandLine) { MoreFiles = files[1..] };
        return (await shop.HandleAsync(import)).Value;
    }

    /// <param name="counts">Applied, already applied, skipped and rejected, with spaces between them.</param>
    public static async Task<ImportReport> Counts(this Task<ImportReport> import, string counts)
    {
        var report = await import;
        var found = $"{report.Applied} {report.AlreadyApplied} {report.Skipped} {report.Rejected}{report.Error}";
        Assert.True(
            counts == found, $"Expected {counts} but got {found} {string.Join(' ', report.RejectedRows.Take(5))}");
        return report;
    }

    /// <summary>Every entry, with nothing that differs from one run to the next.</summary>
    public static Task<List<string>> EntriesAsync(this Shop shop) => shop.SqlAsync("""
        select concat_ws(' ', member, type, points, reference,
            to_char(occurred_at at time zone 'UTC', 'YYYY-MM-DD HH24:MI'))
        from ledger join accounts on accounts.id = account_id order by member, ledger.sequence
        """);
}
