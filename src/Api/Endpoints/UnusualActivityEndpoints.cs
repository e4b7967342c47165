using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Reporting.Unusual;

namespace LoyaltyPoints.Api.Endpoints;

internal static class UnusualActivityEndpoints
{
    public static void MapUnusualActivity(this RouteGroupBuilder routes)
    {
        routes.MapGet("/v1/reports/unusual", (ApiCall call) => call.SendAsync(new GetUnusualActivity()))
            .RequireAuthorization(Policies.Read)
            .Describe("getUnusualActivity", "List the recent unusual activity of staff, worst first")
            .Produces<UnusualActivity>();

        routes.MapPost("/v1/reports/unusual/{id}/dismiss", (ApiCall call) =>
                call.SendAsync(new DismissFinding(call.RouteId(), call.Actor)))
            .RequireAuthorization(Policies.Admin)
            .Describe("dismissFinding", "Take a finding off the list until it grows worse", RefusalCode.FindingNotFound)
            .Produces(204);
    }
}
