using System.Net;
using System.Net.Sockets;

namespace LoyaltyPoints.Infrastructure.Http;

/// <summary>HTTP to addresses that tenants give, under the <see cref="OutboundAddressPolicy"/>.</summary>
internal static class OutboundHttp
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(15);

    public static HttpClient Create(IReadOnlyList<IPNetwork> allowed, int maxReplyBytes = int.MaxValue)
    {
        // A redirect or a proxy would bypass the address policy.
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = false,
            UseCookies = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
            ConnectTimeout = Timeout,
            ConnectCallback = (context, cancellationToken) => ConnectAsync(context, allowed, cancellationToken),
        };
        return new HttpClient(handler)
        {
            Timeout = Timeout,
            MaxResponseContentBufferSize = maxReplyBytes,
            DefaultRequestHeaders = { { "User-Agent", "LoyaltyPoints" } },
        };
    }

    /// <summary>Why a call got no reply.</summary>
    public static string Explain(Exception fault) => fault is OperationCanceledException
        ? $"No reply within {Timeout.TotalSeconds} seconds."
        : OneLine(fault.GetBaseException().Message);

    /// <summary>Cuts untrusted text to one short line.</summary>
    public static string OneLine(string text) =>
        string.Concat(text.Where(character => !char.IsControl(character) && !char.IsSurrogate(character)).Take(200));

    /// <summary>Checks the same addresses that it connects to, so DNS rebinding cannot bypass the policy.</summary>
    private static async ValueTask<Stream> ConnectAsync(
        SocketsHttpConnectionContext context, IReadOnlyList<IPNetwork> allowed, CancellationToken cancellationToken)
    {
        var host = context.DnsEndPoint.Host;
        var found = IPAddress.TryParse(host, out var literal)
            ? [literal]
            : await Dns.GetHostAddressesAsync(host, cancellationToken);
        var permitted = Array.FindAll(found, address => OutboundAddressPolicy.Permits(address, allowed));
        if (permitted.Length == 0)
        {
            throw new HttpRequestException(
                "The address is not public, and LOYALTY_WEBHOOK_NETWORKS does not allow it.");
        }

        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(permitted, context.DnsEndPoint.Port, cancellationToken);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
