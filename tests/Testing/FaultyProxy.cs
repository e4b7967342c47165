using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace LoyaltyPoints.Testing;

/// <summary>Stands between the service and a test's PostgreSQL on loopback, and cuts connections when told to.</summary>
public sealed class FaultyProxy : IAsyncDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentDictionary<Socket, bool> open = new();
    private readonly NpgsqlConnectionStringBuilder upstream;
    private readonly Task accepting;
    private volatile bool isDown;
    private int commitsToCut;

    public FaultyProxy(string databaseAddress)
    {
        upstream = new NpgsqlConnectionStringBuilder(databaseAddress);
        listener.Start();
        accepting = AcceptAsync();
    }

    /// <summary>The connection string that leads through the proxy.</summary>
    public string Address => new NpgsqlConnectionStringBuilder(upstream.ConnectionString)
    {
        Host = "127.0.0.1",
        Port = ((IPEndPoint)listener.LocalEndpoint).Port,
        SslMode = SslMode.Disable,
    }.ConnectionString;

    /// <summary>While set, every connection is cut as it arrives.</summary>
    public bool IsDown
    {
        get => isDown;
        set
        {
            isDown = value;
            CutAll();
        }
    }

    public void CutAll() => open.Keys.ToList().ForEach(socket => socket.Dispose());

    /// <summary>Lets the next COMMIT of a writing transaction reach the database, and loses its reply.</summary>
    public void CutAfterNextCommit() => Interlocked.Increment(ref commitsToCut);

    public async ValueTask DisposeAsync()
    {
        listener.Dispose();
        await accepting;
        CutAll();
    }

    private async Task AcceptAsync()
    {
        try
        {
            while (true)
            {
                _ = RelayAsync(await listener.AcceptSocketAsync());
            }
        }
        catch (Exception fault) when (fault is SocketException or ObjectDisposedException or InvalidOperationException)
        {
            // The listener was closed.
        }
    }

    private async Task RelayAsync(Socket client)
    {
        var isSocketFile = upstream.Host!.StartsWith('/');
        var server = isSocketFile
            ? new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified)
            : new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        open[client] = true;
        try
        {
            client.NoDelay = true;
            if (!isDown)
            {
                await server.ConnectAsync(isSocketFile
                    ? new UnixDomainSocketEndPoint($"{upstream.Host}/.s.PGSQL.{upstream.Port}")
                    : new DnsEndPoint(upstream.Host, upstream.Port));
                var watch = new CommitWatch(this);
                await Task.WhenAny(CopyAsync(client, server, watch.SeeRequest), CopyAsync(server, client, watch.MayReply));
            }
        }
        catch (Exception fault) when (fault is SocketException or ObjectDisposedException)
        {
            // The database is down, which the client learns from the closed connection.
        }
        finally
        {
            open.TryRemove(client, out _);
            client.Dispose();
            server.Dispose();
        }
    }

    private static async Task CopyAsync(Socket from, Socket to, Func<ReadOnlySpan<byte>, bool> mayPass)
    {
        var buffer = new byte[64 * 1024];
        while (await from.ReceiveAsync(buffer) is var length and > 0 && mayPass(buffer.AsSpan(0, length)))
        {
            await to.SendAsync(buffer.AsMemory(0, length));
        }
    }

    private sealed class CommitWatch(FaultyProxy proxy)
    {
        private volatile bool hasInserted;

        public bool SeeRequest(ReadOnlySpan<byte> bytes)
        {
            hasInserted &= bytes.IndexOf("BEGIN"u8) < 0;
            return true;
        }

        public bool MayReply(ReadOnlySpan<byte> bytes)
        {
            hasInserted |= bytes.IndexOf("INSERT 0 "u8) >= 0;
            var waiting = Volatile.Read(ref proxy.commitsToCut);
            return !(hasInserted && waiting > 0 && bytes.IndexOf("COMMIT\0"u8) >= 0
                && Interlocked.CompareExchange(ref proxy.commitsToCut, waiting - 1, waiting) == waiting);
        }
    }
}
