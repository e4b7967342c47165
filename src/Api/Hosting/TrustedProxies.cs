using System.Net;
using LoyaltyPoints.Domain.Tenancy;
using static Microsoft.AspNetCore.HttpOverrides.ForwardedHeaders;

namespace LoyaltyPoints.Api.Hosting;

internal static class TrustedProxies
{
    /// <summary>Believes the X-Forwarded headers of these networks, and of no other.</summary>
    public static void UseProxies(this WebApplication app, IReadOnlyList<IPNetwork> trusted)
    {
        var options = new ForwardedHeadersOptions
        {
            ForwardedHeaders = XForwardedFor | XForwardedHost | XForwardedProto,
            ForwardLimit = null,
        };

        // The framework trusts loopback by default, and so every user of the machine.
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var network in trusted)
        {
            options.KnownIPNetworks.Add(network);
        }

        app.Use((http, next) =>
        {
            // The framework throws on malformed punycode, and for other bad hosts keeps the proxy's own.
            var hosts = http.Request.Headers.GetCommaSeparatedValues(options.ForwardedHostHeaderName);
            if (hosts.Any(host => HostName.Parse(new HostString(host).Host) is null))
            {
                http.Request.Headers[options.ForwardedHostHeaderName] = "invalid";
            }

            return next(http);
        });
        app.UseForwardedHeaders(options);
    }
}
