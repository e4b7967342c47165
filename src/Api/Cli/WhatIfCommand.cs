using System.CommandLine;
using LoyaltyPoints.Application.Reporting;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Api.Cli;

internal static class WhatIfCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("file") { Description = "The draft program as JSON; - is standard input." };
        return new Command("what-if", "Compare a draft program with the one in force. It writes nothing.")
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
        {TextTable.Of(["", "IN FORCE", "DRAFT", "DIFFERENCE", "RECORDED"], comparison.Figures().Select(Row))}

        {string.Join('\n', Sentences(comparison).OfType<string>())}
        """.TrimEnd();

    private static string?[] Sentences(WhatIfResult comparison) =>
        [comparison.ExistingPointsSummary, .. comparison.Notes, .. comparison.Cautions];

    private static object?[] Row(ComparedFigure row) => [row.Name, row.Baseline, row.Draft, row.Change, row.Actual];
}
