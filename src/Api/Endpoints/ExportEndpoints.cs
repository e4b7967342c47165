using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Api.Endpoints;

internal static class ExportEndpoints
{
    private static readonly ParameterDescription Format = new("format", "csv or jsonl. By default csv.");

    public static void MapExportsAndVerification(this IEndpointRouteBuilder routes)
    {
        foreach (var table in Enum.GetValues<ExportTable>())
        {
            routes.MapGet($"/exports/{EnumNames.Of(table)}", (ApiCall call) => ExportAsync(call, table))
                .Needs(Access.Read)
                .Describe($"export{table}", $"Download the table '{EnumNames.Of(table)}'")
                .WithMetadata(Format)
                .Produces<Stream>(200, "text/csv", "application/x-ndjson");
        }

        routes.MapGet("/exports/all", (ApiCall call) => ExportAsync(call, null))
            .Needs(Access.Read)
            .Describe("exportAll", "Download every table from one snapshot, as a zip file")
            .WithMetadata(Format)
            .Produces<Stream>(200, "application/zip");

        routes.MapGet("/verification", VerifyAsync)
            .Needs(Access.Admin)
            .Describe("verify", "Work every account out again from the ledger")
            .Produces<Verification>();
    }

    private static Task ExportAsync(ApiCall call, ExportTable? table)
    {
        var format = call.QueryChoice<TableFormat>("format") ?? TableFormat.Csv;
        return call.Refusal is { } refusal
            ? call.Http.Response.RefuseAsync(refusal)
            : call.Http.Response.ExportAsync(table, format);
    }

    private static async Task VerifyAsync(ApiCall call, RateLimits limits)
    {
        using var turn = await limits.WaitForScanTurnAsync(call.Http.RequestAborted);
        await call.SendAsync(new VerifyLedger());
    }
}
