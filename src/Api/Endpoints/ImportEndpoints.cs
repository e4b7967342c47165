using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Application.Imports.Uploads;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.OpenApi;
using static LoyaltyPoints.Domain.Common.RefusalCode;

namespace LoyaltyPoints.Api.Endpoints;

internal static class ImportEndpoints
{
    private static readonly ParameterDescription[] Options =
    [
        new("column", "FIELD=HEADER, for a header that is not recognised. Repeat it for more.", JsonSchemaType.Array),
        new("status", "WORD=MEANING: paid, pending, cancelled or refunded. Repeat it for more.", JsonSchemaType.Array),
        new("dateFormat", "dmy, mdy, ymd, excel, unix, or a pattern such as dd/MM/yyyy."),
        new("decimalMark", "point or comma."),
        new("encoding", "Such as utf-8 or windows-1250."),
        new("sheet", "The name of a workbook's sheet."),
        new("prefix", "Put before each order's number, as that shop's connector does."),
        new("asOf", "When a list of balances was exported: a time, or a date for the end of that day. By default now."),
        new("conflicts", "skip or apply, for rows that disagree with an earlier import. By default it stops."),
        new("dryRun", "Do everything and keep nothing.", JsonSchemaType.Boolean),
        new("skipInvalid", "Leave malformed rows out, in place of stopping.", JsonSchemaType.Boolean),
    ];

    public static void MapImports(this RouteGroupBuilder routes)
    {
        routes.RequireAuthorization(Policies.Admin);

        routes.MapPost("/v1/imports", UploadAsync)
            .Describe("uploadImport", "Import the CSV, TSV or xlsx file that is the body")
            .WithMetadata([.. Options, new BodyDescription(typeof(Stream), null, "application/octet-stream")])
            .Produces<ImportView>(202);

        routes.MapGet("/v1/imports", (ApiCall call) => call.SendAsync(new ListImports(call.Page())))
            .Describe("listImports", "List the imports of the last day")
            .Lists<ImportView>();

        routes.MapGet("/v1/imports/{id}", (ApiCall call) => call.SendAsync(new GetImport(Id(call))))
            .Describe("getImport", "Read an import's progress, and then its report", ImportNotFound)
            .Produces<ImportView>();

        routes.MapPost("/v1/imports/{id}/run", (ApiCall call) =>
                AcceptAsync(call, new RerunImport(Id(call), OptionsOf(call), call.Actor)))
            .Describe("rerunImport", "Import the same file again, with these options", ImportNotFound, ImportRunning)
            .WithMetadata(Options)
            .Produces<ImportView>(202);

        routes.MapPost("/v1/imports/{id}/cancel", (ApiCall call) => call.SendAsync(new CancelImport(Id(call))))
            .Describe("cancelImport", "End a queued or running import, and keep what it has done", ImportNotFound)
            .Produces<ImportView>();

        routes.MapGet("/v1/imports/{id}/rejected", (ApiCall call) => call.AnswerAsync(
                new GetRejectedRows(Id(call)), (RejectedTable rows) =>
                    call.Http.Response.DownloadAsync(rows, TableFormat.Csv)))
            .Describe("getRejectedRows", "Download the rejected rows, each with its line and cause", ImportNotFound)
            .Produces<Stream>(200, "text/csv");
    }

    private static Task UploadAsync(ApiCall call)
    {
        var request = call.Http.Request;
        call.Http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
            ITableReader.MaxBytes;
        if (request.ContentLength > ITableReader.MaxBytes)
        {
            return call.Http.Response.RefuseAsync(UploadImport.TooLarge);
        }

        return request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true
            ? call.Http.Response.RefuseAsync(
                Refusal.Invalid("body", "must be the file itself and no form; with curl, use --data-binary @FILE"))
            : AcceptAsync(call, new UploadImport(request.Body, OptionsOf(call), call.Actor));
    }

    private static Task AcceptAsync(ApiCall call, IRequest<Result<ImportView>> command) =>
        call.AnswerAsync(command, import =>
        {
            call.Http.Response.Headers.Location = $"/v1/imports/{import.Id}";
            return call.Http.Response.JsonAsync(202, import);
        });

    /// <summary>A malformed id becomes one that no import has, and so gets a 404.</summary>
    private static Guid Id(ApiCall call) => Guid.TryParse(call.RouteId(), out var id) ? id : Guid.Empty;

    private static ImportOptions OptionsOf(ApiCall call)
    {
        call.RefuseUnknownQueries([.. Options.Select(option => option.Name)]);
        return new ImportOptions
        {
            Columns = [.. call.Http.Request.Query["column"].OfType<string>()],
            Statuses = [.. call.Http.Request.Query["status"].OfType<string>()],
            DateFormat = call.QueryText("dateFormat"),
            DecimalMark = call.QueryChoice<DecimalMark>("decimalMark"),
            Encoding = call.QueryText("encoding"),
            Sheet = call.QueryText("sheet"),
            Prefix = call.QueryText("prefix"),
            AsOf = call.QueryText("asOf"),
            Conflicts = call.QueryChoice<ConflictChoice>("conflicts"),
            DryRun = call.QueryFlag("dryRun"),
            SkipInvalid = call.QueryFlag("skipInvalid"),
        };
    }
}
