using LoyaltyPoints.Application.Tenancy;

namespace LoyaltyPoints.Api.Http;

/// <summary>Picks the tenant by the Host header. It precedes authentication, since keys belong to a tenant.</summary>
internal sealed class TenantMiddleware(RequestDelegate next, TenantFinder tenants)
{
    public async Task InvokeAsync(HttpContext http)
    {
        // Request.Host would decode punycode, and throw if it is malformed.
        var host = new HostString(http.Request.Headers.Host.ToString()).Host;
        if (await tenants.ByHostAsync(host) is { } tenant)
        {
            using var inTenant = CurrentTenant.Enter(tenant.Id);
            await next(http);
        }
        else if (http.GetEndpoint()?.Metadata.GetMetadata<AllowUnknownHost>() is not null)
        {
            await next(http);
        }
        else
        {
            http.SetRefusal(new Refusal(
                RefusalCode.TenantNotFound,
                $"No tenant answers on the host '{host}'. The operator can add it with 'loyalty tenant set-hosts'."));
        }
    }
}

/// <summary>Marks an endpoint that also works with no tenant.</summary>
internal sealed class AllowUnknownHost;
