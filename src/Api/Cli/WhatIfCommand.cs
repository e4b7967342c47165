using System.CommandLine;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Api.Cli;

internal static class WhatIfCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("file") { Description = "The draft program as JSON; - is standard input." };
        return new Command("what-if", "Replay the history under a draft program. It writes nothing.")
        {
            file, CommonOptions.Tenant, CommonOptions.Json,
        }.WithTenantAction(async cli =>
        {
            var path = cli.Get(file);
            await using var source = path == "-" ? Console.OpenStandardInput() : File.OpenRead(path);
            var json = new byte[RequestReader.MaxBytes + 1];
            var length = await source.ReadAtLeastAsync(
                json, json.Length, throwOnEndOfStream: false, cli.CancellationToken);
            var query = length == json.Length
                ? RequestReader.TooLarge
                : cli.Services.GetRequiredService<RequestReader>()
                    .Read(json.AsSpan(0, length), (ProgramRules draft) => new WhatIf(draft));
            return query.IsRefused
                ? CommandContext.Refuse(query.Refusal)
                : await cli.PrintAsync(query.Value, Describe);
        });
    }

    private static string Describe(WhatIfResult comparison) => $"""
        {ReportCommands.SideBySide(["", "ACTUAL", "DRAFT"], comparison.Actual.Totals, comparison.Draft.Totals)}

        {TextTable.Of(["TIER", "ACTUAL", "DRAFT"], comparison.TierRows().Select(TierRow))}

        Redemptions that it would have refused: {comparison.RefusedRedemptions}, of {comparison.RefusedPoints} points.
        Other operations: {comparison.RefusedOthers}.
        {string.Join('\n', comparison.Cautions)}
        """.TrimEnd();

    private static object?[] TierRow((string? Tier, long Actual, long Draft) row) =>
        [row.Tier ?? "(none)", row.Actual, row.Draft];
}
