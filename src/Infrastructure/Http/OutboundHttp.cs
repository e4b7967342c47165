using System.Net;
using System.Net.Sockets;

namespace LoyaltyPoints.Infrastructure.Http;

/// <summary>HTTP to addresses that tenants give, under the <see cref="OutboundAddressPolicy"/>.</summary>
internal static class OutboundHttp
{
    public static readonly TimeSpan Timeout = TimeSpan.FromSeconds(15);

    public static HttpClient Create(IReadOnlyList<IPNetwork> allowed, int maxReplyBytes = int.MaxValue)
    {
        // A redirect or a proxy would lead past the address rule.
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
        : Brief(fault.GetBaseException().Message);

    /// <summary>Makes one short line of words that came from outside.</summary>
    public static string Brief(string text) =>
        string.Concat(text.Where(letter => !char.IsControl(letter) && !char.IsSurrogate(letter)).Take(200));

    /// <summary>
    /// Judges the very addresses that it connects to, so a name cannot change its meaning in between.
    /// </summary>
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
