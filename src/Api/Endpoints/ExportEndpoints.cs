using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Api.Endpoints;

internal static class ExportEndpoints
{
    private static readonly ParameterDescription Format = new("format", "csv or jsonl. By default csv.");

    public static void MapExportsAndVerification(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/v1/exports/members", Export(ExportTable.Members)).DescribeExport(ExportTable.Members);
        routes.MapGet("/v1/exports/ledger", Export(ExportTable.Ledger)).DescribeExport(ExportTable.Ledger);
        routes.MapGet("/v1/exports/audit", Export(ExportTable.Audit)).DescribeExport(ExportTable.Audit);
        routes.MapGet("/v1/exports/orders", Export(ExportTable.Orders)).DescribeExport(ExportTable.Orders);
        routes.MapGet("/v1/exports/vouchers", Export(ExportTable.Vouchers)).DescribeExport(ExportTable.Vouchers);

        routes.MapGet("/v1/exports/all", Export(table: null))
            .RequireAuthorization(Policies.Read)
            .Describe("exportAll", "Download every table from one snapshot, as a zip file")
            .WithMetadata(Format)
            .Produces<Stream>(200, "application/zip");

        routes.MapGet("/v1/verification", VerifyAsync)
            .RequireAuthorization(Policies.Admin)
            .Describe("verify", "Work every account out again from the ledger")
            .Produces<Verification>();
    }

    private static void DescribeExport(this RouteHandlerBuilder endpoint, ExportTable table) => endpoint
        .RequireAuthorization(Policies.Read)
        .Describe($"export{table}", $"Download the table '{EnumNames.Of(table)}'")
        .WithMetadata(Format)
        .Produces<Stream>(200, "text/csv", "application/x-ndjson");

    private static Func<ApiCall, Task> Export(ExportTable? table) => call =>
    {
        var format = call.QueryChoice<TableFormat>("format") ?? TableFormat.Csv;
        return call.Refusal is { } refusal
            ? call.Http.Response.RefuseAsync(refusal)
            : call.Http.Response.ExportAsync(table, format);
    };

    private static async Task VerifyAsync(ApiCall call, CostlyRequestLimiter limits)
    {
        using var turn = await limits.WaitForScanTurnAsync(call.Http.RequestAborted);
        await call.SendAsync(new VerifyLedger());
    }
}
