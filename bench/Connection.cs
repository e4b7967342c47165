using System.Net.Sockets;
using System.Text;

namespace LoyaltyPoints.Bench;

/// <summary>
/// A bare HTTP/1.1 connection. HttpClient would take a good part of the cores that are being measured.
/// </summary>
internal sealed class Connection(Socket socket, ApiClient shop) : IDisposable
{
    private byte[] buffer = new byte[4096];

    public static async Task<Connection> OpenAsync(ApiClient shop)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync(shop.Address.Host, shop.Address.Port);
        return new Connection(socket, shop);
    }

    /// <summary>Sends a request and reads its whole reply. Anything but success for every operation throws.</summary>
    public async ValueTask ExchangeAsync(Request request)
    {
        await socket.SendAsync(Encoding.ASCII.GetBytes(
            $"{request.Line} HTTP/1.1\r\nHost: {shop.Host}\r\nAuthorization: Bearer {request.Token ?? shop.Key}\r\n"
            + $"Content-Type: application/json\r\n{request.Headers}"
            + $"Content-Length: {request.Body.Length}\r\n\r\n{request.Body}"));
        var (filled, total) = (0, int.MaxValue);
        while (filled < total)
        {
            var count = await socket.ReceiveAsync(buffer.AsMemory(filled));
            filled += count > 0 ? count : throw new IOException("The service closed the connection.");
            if (total == int.MaxValue && buffer.AsSpan(0, filled).IndexOf("\r\n\r\n"u8) is var end and > 0)
            {
                total = end + 4 + ContentLength(buffer.AsSpan(0, end + 2));
                Array.Resize(ref buffer, Math.Max(buffer.Length, total));
            }
        }

        var reply = buffer.AsSpan(0, total);
        var isSuccess = request.Line.StartsWith("PUT", StringComparison.Ordinal)
                ? reply.StartsWith("HTTP/1.1 200"u8) && reply.Count("\"change\":0,"u8) == 1 - request.Entries
            : request.Headers is not "" ? reply.EndsWith("\"applied\"}"u8)
            : request.Entries == 1 ? reply.StartsWith("HTTP/1.1 201"u8)
            : reply.StartsWith("HTTP/1.1 200"u8) && reply.Count("\"status\":201"u8) == request.Entries;
        if (!isSuccess)
        {
            throw new InvalidOperationException(
                $"{request.Line} gave {Encoding.UTF8.GetString(reply[..Math.Min(total, 600)])}");
        }
    }

    public void Dispose() => socket.Dispose();

    private static int ContentLength(ReadOnlySpan<byte> head)
    {
        var name = "Content-Length: "u8;
        var value = head[(head.IndexOf(name) + name.Length)..];
        return int.Parse(value[..value.IndexOf((byte)'\r')], provider: null);
    }
}
