using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Reporting;

namespace LoyaltyPoints.Api.Endpoints;

internal static class ReportEndpoints
{
    private static readonly ParameterDescription ByParameter = new("by", "day or month. By default month.");

    private static readonly ParameterDescription FromParameter =
        new("from", "The first day. By default the first with an entry.", Format: "date");

    private static readonly ParameterDescription ThroughParameter =
        new("through", "The last day. By default today.", Format: "date");

    public static void MapReports(this RouteGroupBuilder routes)
    {
        routes.RequireAuthorization(Policies.Read);

        routes.MapGet("/v1/reports/summary", (ApiCall call) => call.SendAsync(new GetSummary(call.QueryTime("at"))))
            .Describe("getSummary", "Read the totals and the liability")
            .WithMetadata(Parameters.At)
            .Produces<Summary>();

        routes.MapGet("/v1/reports/roll-forward", (ApiCall call) =>
                ReportAsync(call, new GetRollForward(By(call), call.QueryDay("from"), call.QueryDay("through"))))
            .Describe("getRollForward", "Read how the outstanding points moved, period by period")
            .WithMetadata(ByParameter, FromParameter, ThroughParameter, Parameters.Format)
            .Produces<RollForward>();

        routes.MapGet("/v1/reports/liability", (ApiCall call) =>
                ReportAsync(call, new GetLiability(By(call), call.QueryDay("from"), call.QueryDay("through"))))
            .Describe("getLiability", "Read the debts, liability and open vouchers at each period's end")
            .WithMetadata(ByParameter, FromParameter, ThroughParameter, Parameters.Format)
            .Produces<LiabilityReport>();

        routes.MapGet("/v1/reports/expiry", (ApiCall call) => ReportAsync(call, new GetComingExpiry(By(call))))
            .Describe("getComingExpiry", "Read when today's points expire if nobody spends them")
            .WithMetadata(ByParameter, Parameters.Format)
            .Produces<ComingExpiry>();

        routes.MapGet("/v1/reports/tiers", (ApiCall call) => ReportAsync(call, new GetTiers()))
            .Describe("getTiers", "Count the members and points of each tier")
            .WithMetadata(Parameters.Format)
            .Produces<TierMix>();

        routes.MapGet("/v1/reports/locations", (ApiCall call) =>
                ReportAsync(call, new GetLocationReport(call.QueryDay("from"), call.QueryDay("through"))))
            .Describe("getLocationReport", "Read the points and purchases of each location")
            .WithMetadata(
                new ParameterDescription("from", "The first day. By default the first with an entry.", Format: "date"),
                new ParameterDescription("through", "The last day. By default today.", Format: "date"),
                Parameters.Format)
            .Produces<LocationReport>();

        routes.MapGet("/v1/audit", (ApiCall call) => call.SendAsync(new ListAudit(
                call.Query<MemberId>("member"),
                new AuditFilter(
                    call.QueryText("action"), call.QueryText("actor"), call.QueryTime("from"), call.QueryTime("until"))
                {
                    Location = call.QueryText("location"),
                },
                call.Page())))
            .Describe("listAudit", "List who changed what")
            .WithMetadata(
                new ParameterDescription("member", "Only this member's records."),
                new ParameterDescription(
                    "action", "Only this action, such as redeem, or this kind of setting, such as key."),
                new ParameterDescription("actor", "Only what this actor did, or all who have this name, in any case."),
                new ParameterDescription("location", "Only what was done at the location with this id."),
                new ParameterDescription("from", "Only from this instant on.", Format: "date-time"),
                new ParameterDescription("until", "Only before this instant.", Format: "date-time"))
            .Lists<AuditView>();
    }

    private static Period By(ApiCall call) => call.QueryChoice<Period>("by") ?? Period.Month;

    private static Task ReportAsync<T>(ApiCall call, IRequest<Result<T>> query)
        where T : ITabularReport =>
        call.QueryChoice<TableFormat>("format") is { } format
            ? call.AnswerAsync(query, report => call.Http.Response.DownloadAsync(report, format))
            : call.SendAsync(query);
}
