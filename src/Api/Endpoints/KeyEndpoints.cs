using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Identity;

namespace LoyaltyPoints.Api.Endpoints;

internal static class KeyEndpoints
{
    public static void MapKeys(this IEndpointRouteBuilder routes)
    {
        routes.MapPost(
            "/keys", (ApiCall call) => call.SendAsync((CreateKey command) => command with { Actor = call.Actor }, 201))
            .Needs(Access.Admin)
            .Describe("createKey", "Make a key")
            .Takes<CreateKey>("""{"name":"till 3","scopes":["till"]}""")
            .Produces<IssuedKey>(201);

        routes.MapGet("/keys", (ApiCall call) => call.SendAsync(new ListKeys(call.Page())))
            .Needs(Access.Admin)
            .Describe("listKeys", "List keys")
            .Lists<KeyView>();

        routes.MapDelete("/keys/{id}", (ApiCall call) => call.SendAsync(new RevokeKey(call.RouteId(), call.Actor)))
            .Needs(Access.Admin)
            .Describe("revokeKey", "Revoke a key", RefusalCode.KeyNotFound)
            .Produces(204);
    }
}
