namespace LoyaltyPoints.Api.Endpoints;

internal static class ApiEndpoints
{
    /// <summary>Goes after routing. An unknown route or method gets its 404 or 405 on any host.</summary>
    public static void UseApiTenant(this IApplicationBuilder app) => app.UseWhen(
        http => http.GetEndpoint() is RouteEndpoint && http.Request.Path.StartsWithSegments("/v1"),
        api => api.UseMiddleware<TenantMiddleware>());

    /// <summary>Each route is written out in full, so that a search for it finds its code.</summary>
    public static void MapApi(this IEndpointRouteBuilder routes)
    {
        routes.Tagged("Orders").MapOrders();
        routes.Tagged("Operations").MapOperations();
        routes.Tagged("Members").MapMembers();
        routes.Tagged("Vouchers").MapVouchers();
        routes.Tagged("Stamp cards").MapStampCards();
        routes.Tagged("Member page").MapMemberPage();
        routes.Tagged("Shoppers").MapMe();
        routes.Tagged("Program").MapProgram();
        routes.Tagged("Reports").MapReports();
        routes.Tagged("Reports").MapUnusualActivity();
        routes.Tagged("Imports").MapImports();
        routes.Tagged("Books").MapExportsAndVerification();
        routes.Tagged("Events").MapEvents();
        routes.Tagged("Webhooks").MapWebhooks();
        routes.Tagged("Connectors").MapConnectors();
        routes.Tagged("Connectors").MapShopProxy();
        routes.Tagged("WooCommerce plugin").MapPlugin();
        routes.Tagged("Locations").MapLocations();
        routes.Tagged("Keys").MapKeys();
        routes.Tagged("Tenants").MapTenants();
    }

    public static void MapHealth(this IEndpointRouteBuilder routes)
    {
        routes.MapHealthChecks("/health/live", new() { Predicate = _ => false });
        routes.MapHealthChecks("/health/ready");
    }

    private static RouteGroupBuilder Tagged(this IEndpointRouteBuilder routes, string tag) =>
        routes.MapGroup("").WithTags(tag);
}
