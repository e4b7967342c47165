using LoyaltyPoints.Application.Tenancy;
using LoyaltyPoints.Domain.Tenancy;
using Microsoft.AspNetCore.HttpOverrides;

namespace LoyaltyPoints.Api.Http;

/// <summary>Picks the tenant by the Host header. It precedes authentication, since keys belong to a tenant.</summary>
internal sealed class TenantMiddleware(RequestDelegate next, TenantFinder tenants)
{
    public async Task InvokeAsync(HttpContext http)
    {
        // Request.Host would decode punycode, and throw if it is malformed.
        var host = new HostString(http.Request.Headers.Host.ToString()).Host;
        if ((await tenants.ByHostAsync(host) ?? await ByOriginalHostAsync(http)) is { } tenant)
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

    /// <summary>A trusted proxy may have let the shop's X-Forwarded-Host through, which then replaced Host.</summary>
    private async ValueTask<Tenant?> ByOriginalHostAsync(HttpContext http) =>
        http.GetEndpoint()?.Metadata.GetMetadata<ForwardedByShop>() is not null
        && http.Request.Headers[ForwardedHeadersDefaults.XOriginalHostHeaderName] is [{ } original]
            ? await tenants.ByHostAsync(new HostString(original).Host)
            : null;
}

/// <summary>Marks an endpoint that a shop calls with its own domain in X-Forwarded-Host.</summary>
internal sealed class ForwardedByShop;

/// <summary>Marks an endpoint that also works with no tenant.</summary>
internal sealed class AllowUnknownHost;
