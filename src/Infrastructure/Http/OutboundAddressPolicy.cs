using System.Net;
using System.Net.Sockets;

namespace LoyaltyPoints.Infrastructure.Http;

/// <summary>The addresses that may be called for a tenant, which must not reach the operator's network.</summary>
internal static class OutboundAddressPolicy
{
    // From IANA's special-purpose registries: private, shared, loopback, link-local, test, multicast and reserved.
    private static readonly IPNetwork[] NotPublic =
    [
        .. new[]
        {
            "0.0.0.0/8", "10.0.0.0/8", "100.64.0.0/10", "127.0.0.0/8", "169.254.0.0/16", "172.16.0.0/12",
            "192.0.0.0/24", "192.0.2.0/24", "192.88.99.0/24", "192.168.0.0/16", "198.18.0.0/15", "198.51.100.0/24",
            "203.0.113.0/24", "224.0.0.0/3", "2001::/23", "2001:db8::/32", "2002::/16", "3fff::/20",
        }.Select(network => IPNetwork.Parse(network)),
    ];

    private static readonly IPNetwork GlobalUnicast = IPNetwork.Parse("2000::/3");
    private static readonly IPNetwork Nat64 = IPNetwork.Parse("64:ff9b::/96");

    /// <param name="allowed">Networks that the operator allows as well.</param>
    public static bool Permits(IPAddress address, IReadOnlyList<IPNetwork> allowed)
    {
        // An IPv4 address embedded in IPv6 is checked as IPv4.
        address = address.IsIPv4MappedToIPv6 || Nat64.Contains(address)
            ? new IPAddress(address.GetAddressBytes()[12..])
            : address;
        var isPublic = (address.AddressFamily == AddressFamily.InterNetwork || GlobalUnicast.Contains(address))
            && !NotPublic.Any(network => network.Contains(address));
        return isPublic || allowed.Any(network => network.Contains(address));
    }
}
