using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Identity;
using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Api.Endpoints;

internal static class LocationEndpoints
{
    public static void MapLocations(this RouteGroupBuilder routes)
    {
        routes.MapPut("/v1/locations/{id}", (ApiCall call) =>
                call.SendAsync((PutLocation command) => command with { Id = call.RouteId(), Actor = call.Actor }))
            .RequireAuthorization(Policies.Admin)
            .Describe("putLocation", "Create or rename a location", RefusalCode.LimitExceeded)
            .Takes<PutLocation>("""{"name":"Graz"}""")
            .Produces<Location>();

        routes.MapGet("/v1/locations/{id}", (ApiCall call) => call.SendAsync(new GetLocation(call.RouteId())))
            .RequireAuthorization(Policies.Read)
            .Describe("getLocation", "Read a location", RefusalCode.LocationNotFound)
            .Produces<Location>();

        routes.MapGet("/v1/locations", (ApiCall call) => call.SendAsync(new ListLocations(call.Page())))
            .RequireAuthorization(Policies.Read)
            .Describe("listLocations", "List locations")
            .Lists<Location>();
    }
}
