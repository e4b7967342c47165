using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Identity;

namespace LoyaltyPoints.Api.Endpoints;

internal static class KeyEndpoints
{
    public static void MapKeys(this RouteGroupBuilder routes)
    {
        routes.RequireAuthorization(Policies.Admin);

        routes.MapPost("/v1/keys", (ApiCall call) =>
                call.SendAsync((CreateKey command) => command with { Actor = call.Actor }, 201))
            .Describe("createKey", "Make a key")
            .Takes<CreateKey>("""{"name":"till 3","scopes":["till"]}""")
            .Produces<IssuedKey>(201);

        routes.MapGet("/v1/keys", (ApiCall call) => call.SendAsync(new ListKeys(call.Page())))
            .Describe("listKeys", "List keys")
            .Lists<KeyView>();

        routes.MapDelete("/v1/keys/{id}", (ApiCall call) => call.SendAsync(new RevokeKey(call.RouteId(), call.Actor)))
            .Describe("revokeKey", "Revoke a key", RefusalCode.KeyNotFound)
            .Produces(204);
    }
}
