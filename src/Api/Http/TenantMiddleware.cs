using LoyaltyPoints.Application.Tenancy;

namespace LoyaltyPoints.Api.Http;

/// <summary>Finds the tenant from the Host header, for the endpoints that say they have one.</summary>
internal sealed class TenantMiddleware(RequestDelegate next, TenantFinder tenants)
{
    public async Task InvokeAsync(HttpContext http)
    {
        if (http.GetEndpoint()?.Metadata.GetMetadata<TenantNeed>() is not { } need)
        {
            await next(http);
            return;
        }

        // Request.Host would decode punycode, and throw on a broken one.
        var host = new HostString(http.Request.Headers.Host.ToString()).Host;
        var tenant = await tenants.ByHostAsync(host);
        if (tenant is null && need.IsRequired)
        {
            await http.Response.RefuseAsync(new Refusal(
                RefusalCode.TenantNotFound,
                $"No tenant answers on the host '{host}'. The operator can add it with 'loyalty tenant set-hosts'."));
            return;
        }

        using var inTenant = tenant is null ? null : CurrentTenant.Enter(tenant.Id);
        await next(http);
    }
}

/// <param name="IsRequired">False for the operator's routes, which work on any host.</param>
internal sealed record TenantNeed(bool IsRequired);
