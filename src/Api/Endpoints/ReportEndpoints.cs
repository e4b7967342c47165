using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Auditing;
using LoyaltyPoints.Application.Reports;

namespace LoyaltyPoints.Api.Endpoints;

internal static class ReportEndpoints
{
    public static void MapReports(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/reports/summary", (ApiCall call) => call.SendAsync(new GetSummary(call.QueryTime("at"))))
            .Needs(Access.Read)
            .Describe("getSummary", "Read the totals and the liability")
            .WithMetadata(Parameters.At)
            .Produces<Summary>();

        routes.MapGet("/audit", (ApiCall call) => call.SendAsync(new ListAudit(
                call.Query<MemberId>("member"),
                new AuditFilter(call.QueryText("action"), call.QueryText("actor"), call.QueryTime("from"), call.QueryTime("until")),
                call.Page())))
            .Needs(Access.Read)
            .Describe("listAudit", "List who changed what")
            .WithMetadata(
                new ParameterDescription("member", "Only this member's records."),
                new ParameterDescription("action", "Only this action, such as redeem, or this kind of setting, such as key."),
                new ParameterDescription("actor", "Only what this actor did."),
                new ParameterDescription("from", "Only from this instant on.", Format: "date-time"),
                new ParameterDescription("until", "Only before this instant.", Format: "date-time"))
            .Lists<AuditView>();
    }
}
