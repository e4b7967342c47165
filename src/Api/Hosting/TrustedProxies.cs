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

        // The framework would trust loopback unasked, and with it every user of the machine.
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        trusted.ToList().ForEach(options.KnownIPNetworks.Add);
        app.Use((http, next) =>
        {
            // It would also throw on broken punycode, and take other bad hosts to mean the proxy's own.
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
