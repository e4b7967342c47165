using System.Globalization;
using System.Net;
using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Tenancy;

/// <summary>A host name or address as it is compared: ASCII, lower case, with no port and no final dot.</summary>
[JsonConverter(typeof(TextValueConverter<HostName>))]
public readonly record struct HostName : ITextValue<HostName>
{
    private const int MaxLength = 253;

    private HostName(string value) => Value = value;

    public static string Rule => "must be a host name such as points.example.com, with no scheme, port or path";

    /// <summary>Stands for every loopback address too.</summary>
    public static HostName Localhost { get; } = new("localhost");

    public string Value { get; }

    public static HostName? Parse(string text) => Uri.CheckHostName(text) switch
    {
        UriHostNameType.IPv4 or UriHostNameType.IPv6 when IPAddress.TryParse(text, out var address) =>
            IPAddress.IsLoopback(address) ? Localhost : new HostName(address.ToString()),
        UriHostNameType.Dns when ToAscii(text.TrimEnd('.')) is { Length: <= MaxLength } name => new HostName(name),
        _ => null,
    };

    public override string ToString() => Value;

    private static string? ToAscii(string name)
    {
        try
        {
            return new IdnMapping().GetAscii(name).ToLowerInvariant();
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
