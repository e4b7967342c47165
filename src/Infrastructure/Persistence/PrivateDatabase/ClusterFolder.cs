using System.Security.Cryptography;
using System.Text;
using static System.IO.Path;

namespace LoyaltyPoints.Infrastructure.Persistence.PrivateDatabase;

/// <summary>The files of a private server. Its folder is closed to every other user.</summary>
internal sealed class ClusterFolder
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    // A socket's whole path may have about 104 bytes.
    private const int MaxSocketFolderBytes = 85;

    private readonly string dataFolder;

    private ClusterFolder(string dataFolder) => this.dataFolder = dataFolder;

    public string Path => Combine(dataFolder, "postgres");

    public string Cluster => Combine(Path, "cluster");

    public string Password => File.ReadAllText(Combine(Path, "password")).Trim();

    public bool HasOwnSocket => Encoding.UTF8.GetByteCount(Path) <= MaxSocketFolderBytes
        && Path.All(letter => char.IsLetterOrDigit(letter) || "/._- ".Contains(letter));

    /// <summary>Where the path will not do for a socket, a temporary folder whose name only we can work out.</summary>
    public string SocketFolder => HasOwnSocket
        ? Path
        : $"/tmp/loyalty-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Password + Path)))[..24]}";

    public static ClusterFolder Create(string dataFolder)
    {
        var folder = new ClusterFolder(GetFullPath(dataFolder));
        CreateClosed(folder.dataFolder);
        CreateClosed(folder.Path);
        return folder;
    }

    public static bool HasCluster(string dataFolder) => new ClusterFolder(dataFolder).ReadVersion() is not null;

    public static void CreateClosed(string path) => _ = OperatingSystem.IsWindows()
        ? throw new SetupException("The private database needs Linux or macOS. On Windows, set LOYALTY_DATABASE.")
        : Directory.CreateDirectory(path, OwnerOnly);

    /// <summary>The major version that made the cluster, or null if there is none yet.</summary>
    public string? ReadVersion() =>
        Combine(Cluster, "PG_VERSION") is var file && File.Exists(file) ? File.ReadAllText(file).Trim() : null;

    public void WritePassword()
    {
        using var file = File.Create(Combine(Path, "password"));
        file.Write(Encoding.ASCII.GetBytes(RandomNumberGenerator.GetHexString(64)));
        file.Flush(flushToDisk: true);
    }

    /// <summary>The sole right to start or stop the server.</summary>
    public async Task<FileStream> TakeControlAsync(CancellationToken cancellationToken)
    {
        while (true)
        {
            if (TryLock("control.lock") is { } control)
            {
                return control;
            }

            await Task.Delay(50, cancellationToken);
        }
    }

    public FileStream TakeShare() => new(Touch("users.lock"), FileMode.Open, FileAccess.Read, FileShare.Read);

    public bool HasShares()
    {
        using var alone = TryLock("users.lock");
        return alone is null;
    }

    private FileStream? TryLock(string name)
    {
        var path = Touch(name);
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.None);
        }
        catch (IOException held) when (held is not (FileNotFoundException or DirectoryNotFoundException))
        {
            return null;
        }
    }

    private string Touch(string name)
    {
        var path = Combine(Path, name);
        try
        {
            File.Open(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }
        catch (IOException) when (File.Exists(path))
        {
            // It is there already, which is all that was wanted.
        }

        return path;
    }
}
