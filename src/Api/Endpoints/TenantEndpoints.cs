using LoyaltyPoints.Api.Http;
using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Tenancy;

namespace LoyaltyPoints.Api.Endpoints;

internal static class TenantEndpoints
{
    public static void MapTenants(this IEndpointRouteBuilder routes)
    {
        routes.MapPost(
            "/tenants",
            (ApiCall call) => call.SendAsync((CreateTenant command) => command with { Actor = call.Actor }, 201))
            .Needs(Access.Operator)
            .Describe("createTenant", "Create a tenant", RefusalCode.TenantExists, RefusalCode.HostTaken)
            .Takes<CreateTenant>("""{"id":"acme","hosts":["points.acme.example"]}""")
            .Produces<CreatedTenant>(201);

        routes.MapGet("/tenants", (ApiCall call) => call.SendAsync(new ListTenants(call.Page())))
            .Needs(Access.Operator)
            .Describe("listTenants", "List tenants")
            .Lists<Tenant>();

        routes.MapPut("/tenants/{id}/hosts", (ApiCall call) => call.SendAsync(
            (SetTenantHosts command) => command with { Id = call.Route<TenantId>("id"), Actor = call.Actor }))
            .Needs(Access.Operator)
            .Describe("setTenantHosts", "Replace a tenant's hosts", RefusalCode.HostTaken)
            .Takes<SetTenantHosts>("""{"hosts":["points.acme.example","loyalty.acme.example"]}""")
            .Produces<Tenant>();
    }
}
