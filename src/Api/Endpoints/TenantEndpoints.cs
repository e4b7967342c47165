using LoyaltyPoints.Api.OpenApi;
using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Tenancy;
using static LoyaltyPoints.Domain.Common.RefusalCode;

namespace LoyaltyPoints.Api.Endpoints;

internal static class TenantEndpoints
{
    public static void MapTenants(this RouteGroupBuilder routes)
    {
        // These work on any host, or a new installation could not be set up remotely.
        routes.RequireAuthorization(Policies.Operator).WithMetadata(new AllowUnknownHost());

        routes.MapPost("/v1/tenants", (ApiCall call) =>
                call.SendAsync((CreateTenant command) => command with { Actor = call.Actor }, 201))
            .Describe("createTenant", "Create a tenant", TenantExists, HostTaken)
            .Takes<CreateTenant>("""{"id":"acme","hosts":["points.acme.example"]}""")
            .Produces<CreatedTenant>(201);

        routes.MapGet("/v1/tenants", (ApiCall call) => call.SendAsync(new ListTenants(call.Page())))
            .Describe("listTenants", "List tenants")
            .Lists<Tenant>();

        routes.MapPut("/v1/tenants/{id}/hosts", (ApiCall call) => call.SendAsync(
            (SetTenantHosts command) => command with { Id = call.Route<TenantId>("id"), Actor = call.Actor }))
            .Describe("setTenantHosts", "Replace a tenant's hosts", HostTaken)
            .Takes<SetTenantHosts>("""{"hosts":["points.acme.example","loyalty.acme.example"]}""")
            .Produces<Tenant>();
    }
}
