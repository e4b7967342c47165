using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Domain.Tenancy;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;

namespace LoyaltyPoints.Api.Hosting;

/// <summary>
/// A tenant's first host name, on the port where this process listens. Behind a trusted proxy it is plain https.
/// </summary>
internal sealed class ServiceAddress(IServer server, Settings settings) : IServiceAddress
{
    public Uri OriginOf(Tenant tenant)
    {
        var own = server.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses
            .Select(BindingAddress.Parse)
            .MaxBy(address => address.Scheme == Uri.UriSchemeHttps);
        var name = tenant.Hosts.FirstOrDefault(host => host != HostName.Localhost).Value;
        if (own is null || own.IsUnixPipe || (name is not null && settings.TrustedProxies.Count > 0))
        {
            return new UriBuilder(Uri.UriSchemeHttps, name ?? HostName.Localhost.Value).Uri;
        }

        var loopback = HostName.Parse(own.Host) == HostName.Localhost ? own.Host : HostName.Localhost.Value;
        return new UriBuilder(own.Scheme, name ?? loopback, own.Port).Uri;
    }
}
