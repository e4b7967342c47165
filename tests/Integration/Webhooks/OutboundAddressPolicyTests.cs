using System.Net;
using LoyaltyPoints.Infrastructure.Http;

namespace LoyaltyPoints.Integration.Tests.Webhooks;

/// <summary>The rule as a pure function. Nothing here opens a connection.</summary>
public sealed class OutboundAddressPolicyTests
{
    [Theory]
    [InlineData("0.0.0.0", "127.0.0.1", "127.255.255.254", "10.1.2.3", "172.16.0.0", "172.31.255.255", "192.168.1.1")]
    [InlineData("169.254.169.254", "100.64.0.1", "198.18.0.1", "192.0.0.8", "224.0.0.1", "255.255.255.255")]
    [InlineData("::", "::1", "fe80::1", "fe80::1%2", "fd00:ec2::254", "fec0::1", "ff02::1", "2001:db8::1")]
    [InlineData(
        "::ffff:10.0.0.1", "::ffff:169.254.169.254", "::10.0.0.1", "64:ff9b::a00:1", "2002:a00:1::1", "2001::1")]
    public void An_address_that_is_not_public_is_refused(params string[] addresses) =>
        Assert.DoesNotContain(addresses, address => Permits(address));

    [Theory]
    [InlineData("9.255.255.255", "11.0.0.0", "172.15.255.255", "172.32.0.0", "100.128.0.0", "223.255.255.255")]
    [InlineData("2a00::1", "2600::1", "::ffff:11.0.0.1", "64:ff9b::b00:1")]
    public void A_public_address_is_permitted(params string[] addresses) =>
        Assert.All(addresses, address => Assert.True(Permits(address)));

    [Fact]
    public void An_allowed_network_opens_itself_and_no_other()
    {
        Assert.True(Permits("10.1.2.3", "10.1.0.0/16"));
        Assert.True(Permits("::ffff:10.1.2.3", "10.1.0.0/16"));
        Assert.False(Permits("10.2.0.1", "10.1.0.0/16"));
        Assert.False(Permits("::1", "127.0.0.0/8"));
    }

    private static bool Permits(string address, params string[] allowed) =>
        OutboundAddressPolicy.Permits(
            IPAddress.Parse(address), [.. allowed.Select(network => IPNetwork.Parse(network))]);
}
