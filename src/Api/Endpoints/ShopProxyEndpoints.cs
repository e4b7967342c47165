using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Connectors;
using LoyaltyPoints.Application.Members;
using Microsoft.AspNetCore.WebUtilities;
using static LoyaltyPoints.Domain.Common.RefusalCode;

namespace LoyaltyPoints.Api.Endpoints;

/// <summary>
/// What the widget calls through Shopify's app proxy. They need no key, since the handlers check the query's signature.
/// They answer no CORS, so only the shop's own pages can read a reply.
/// </summary>
internal static class ShopProxyEndpoints
{
    public static void MapShopProxy(this RouteGroupBuilder routes)
    {
        routes.WithMetadata(new ForwardedByShop());
        routes.MapPost("/v1/connectors/{id}/proxy/token", (ApiCall call) =>
                call.IssueTokenAsync(new SignInThroughProxy(Begin(call))))
            .Describe(
                "createTokenThroughProxy", "Make a token for the customer whom Shopify's app proxy names",
                ConnectorNotFound, MemberNotFound, ProofRequired)
            .Produces<IssuedToken>();

        routes.MapPost("/v1/connectors/{id}/proxy/proof", (ApiCall call) =>
                call.SendAsync(new AskForProofThroughProxy(Begin(call))))
            .Describe(
                "askForProofThroughProxy", "Mail a link by which that customer proves the member's address",
                ConnectorNotFound, ProofRequired)
            .Produces(204);

        routes.MapPost("/v1/connectors/{id}/proxy/proof/confirm", ConfirmAsync)
            .Describe(
                "confirmProofThroughProxy", "Tell that the customer has opened that link",
                ConnectorNotFound, ProofRequired)
            .Takes<ConfirmProof>("""{"token":"THE-LINKS-PARAMETER"}""")
            .Produces(204);
    }

    private static Task ConfirmAsync(ApiCall call)
    {
        var request = Begin(call);
        return call.SendAsync((ConfirmProof body) => new ConfirmProofThroughProxy(request, body.Token));
    }

    /// <summary>Keeps the reply out of caches, and reads the query. Request.Query would ignore a name's case.</summary>
    private static ProxyRequest Begin(ApiCall call)
    {
        call.Http.Response.Headers.CacheControl = "no-store";
        List<(string Name, string Value)> pairs = [];
        foreach (var pair in new QueryStringEnumerable(call.Http.Request.QueryString.Value))
        {
            pairs.Add((pair.DecodeName().ToString(), pair.DecodeValue().ToString()));
        }

        return new ProxyRequest(call.RouteId(), pairs.ToLookup(pair => pair.Name, pair => pair.Value));
    }
}
