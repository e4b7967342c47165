using LoyaltyPoints.Application.Imports;

namespace LoyaltyPoints.Api.Cli;

internal static class ImportReportFormatter
{
    private const int MaxRowsShown = 50;

    public static ImportReport WithAdvice(ImportReport report) => report.Needs is not { } option ? report : report with
    {
        Error = report.Error + option switch
        {
            FileOption.Column => " Use --column FIELD=HEADER.",
            FileOption.DateFormat => " Say which with --date-format dmy or --date-format mdy.",
            FileOption.DecimalMark => " Say which with --decimal-comma or --decimal-point.",
            FileOption.Encoding => " Save it as UTF-8, or name its encoding with --encoding.",
            FileOption.Status => " Say what each means with --status WORD=paid, pending, cancelled or refunded.",
            FileOption.Sheet => " Choose one with --sheet.",
            FileOption.AsOf => " Give the time with --as-of.",
            FileOption.Conflicts => " Say which with --conflicts skip or --conflicts apply.",
            _ => " Mend the file, or add --skip-invalid to leave such rows out.",
        },
    };

    public static string Format(ImportReport report, string[] paths) => string.Join("\n\n", Paragraphs(report, paths));

    private static IEnumerable<string> Paragraphs(ImportReport report, string[] paths)
    {
        foreach (var (file, layout) in report.EarlierLayouts.Append(report.Layout).OfType<ImportLayout>().Index())
        {
            yield return $"{FilePrefix(file)}Read as {layout.Format}, with the header on line {layout.HeaderLine}. "
                + (layout.Name is { } name ? $"Recognised as {name}." : "It is no known export.");
            yield return TextTable.Of(
                ["FIELD", "COLUMN", "READ AS"],
                layout.Columns.Select(
                    column => new object?[] { EnumNames.Of(column.Field), column.Header, column.ReadAs }));
            foreach (var column in layout.Columns.Where(column => column.UnknownValues.Count > 0))
            {
                yield return $"Not understood in {column.Header}, and left blank: "
                    + $"{QuotedText.All(column.UnknownValues)}.";
            }

            if (layout.Unread.Count > 0)
            {
                yield return $"Not read, though it could change the result: {string.Join(", ", layout.Unread)}.";
            }

            if (layout.Ignored.Count > 0)
            {
                yield return $"Other columns, not read: {string.Join(", ", layout.Ignored)}.";
            }
        }

        if (report.Rejected > 0)
        {
            var rest = report.Rejected > MaxRowsShown
                ? $"\n... and {report.Rejected - MaxRowsShown} more; --json lists them."
                : "";
            var rows = report.RejectedRows.Take(MaxRowsShown)
                .Select(row => $"{FilePrefix(row.File)}Line {row.Line}: {row.Cause}");
            yield return string.Join('\n', rows) + rest;
        }

        if (report.Unearned.Count > 0)
        {
            yield return "Orders that earn nothing: "
                + $"{string.Join(", ", report.Unearned.Select(count => $"{count.Orders} {count.Status}"))}.";
        }

        if (report.Outdated > 0)
        {
            yield return $"Orders and balances left as they are, since later ones are stored: {report.Outdated}.";
        }

        if (report.UnknownTiers.Count > 0)
        {
            yield return $"Tiers that count only once the program has them: {string.Join(", ", report.UnknownTiers)}.";
        }

        if (report.AsOf is { } asOf)
        {
            yield return $"The balances are as of {Instant.Format(asOf)}. What occurred up to then moves no points.";
        }

        if (report.ProgramVersions.Count > 0)
        {
            var versions = report.ProgramVersions.Select(count => new object?[]
                { count.Version == 0 ? "the default program" : $"program version {count.Version}", count.Purchases });
            var promotions = report.Promotions
                .Select(count => new object?[] { $"promotion {count.Promotion}", count.Purchases });
            yield return TextTable.Of(["EARNING UNDER", "PURCHASES"], versions.Concat(promotions));
        }

        var first = report.Preview.Where(row => row.MemberPoints is not null).DistinctBy(row => row.Member).ToList();
        if (first.Count > 0)
        {
            yield return TextTable.Of(
                ["FIRST MEMBERS", "POINTS AFTERWARDS"],
                first.Select(row => new object?[] { row.Member, row.MemberPoints }));
        }

        if (report.Error is null)
        {
            yield return $"Members: {report.Members}. Their points afterwards: {report.Points}.";
            yield return (report.DryRun ? "Dry run, so nothing was kept: " : "")
                + $"{report.Applied} applied, {report.AlreadyApplied} already applied, {report.Skipped} skipped, "
                + $"{report.Rejected} rejected.";
        }

        string FilePrefix(int file) => paths.Length > 1 ? $"{paths[file]}: " : "";
    }
}
