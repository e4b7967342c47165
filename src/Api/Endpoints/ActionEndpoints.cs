using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Programs;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Api.Endpoints;

internal static class ActionEndpoints
{
    public static void MapActions(this IEndpointRouteBuilder routes)
    {
        routes.MapPut("/v1/actions/{id}", (ApiCall call) => call.SendAsync(
                (EarningAction action) => new PutAction(action with { Id = call.RouteId() }, call.Actor)))
            .RequireAuthorization(Policies.Admin)
            .Describe("putAction", "Create or replace an action", RefusalCode.LimitExceeded)
            .Takes<EarningAction>("""{"name":"A visit","points":10,"limit":{"count":1,"per":"day"}}""")
            .Produces<EarningAction>();

        routes.MapGet("/v1/actions/{id}", (ApiCall call) => call.SendAsync(new GetAction(call.RouteId())))
            .RequireAuthorization(Policies.ReadOrTill)
            .Describe("getAction", "Read an action", RefusalCode.ActionNotFound)
            .Produces<EarningAction>();

        routes.MapDelete("/v1/actions/{id}", (ApiCall call) =>
                call.SendAsync(new DeleteAction(call.RouteId(), call.Actor)))
            .RequireAuthorization(Policies.Admin)
            .Describe("deleteAction", "Remove an action", RefusalCode.ActionNotFound)
            .Produces(204);

        routes.MapGet("/v1/actions", (ApiCall call) => call.SendAsync(new ListActions(call.Page())))
            .RequireAuthorization(Policies.ReadOrTill)
            .Describe("listActions", "List actions")
            .Lists<EarningAction>();
    }
}
