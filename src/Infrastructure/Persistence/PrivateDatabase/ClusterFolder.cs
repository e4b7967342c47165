using System.Security.Cryptography;
using System.Text;
using static System.IO.Path;

namespace LoyaltyPoints.Infrastructure.Persistence.PrivateDatabase;

/// <summary>The files of a private server. Its folder is closed to every other user.</summary>
internal sealed class ClusterFolder(string dataFolder)
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    // A socket's whole path may have about 104 bytes.
    private const int MaxSocketFolderBytes = 85;

    public string Path => Combine(dataFolder, "postgres");

    public string Cluster => Combine(Path, "cluster");

    public string Password => File.ReadAllText(Combine(Path, "password")).Trim();

    public bool HasOwnSocket => Encoding.UTF8.GetByteCount(Path) <= MaxSocketFolderBytes
        && Path.All(letter => char.IsLetterOrDigit(letter) || "/._- ".Contains(letter));

    /// <summary>If the path is unfit for a socket, a temporary folder whose name others cannot guess.</summary>
    public string SocketFolder => HasOwnSocket
        ? Path
        : $"/tmp/loyalty-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Password + Path)))[..24]}";

    private string VersionFile => Combine(Cluster, "PG_VERSION");

    public static ClusterFolder Create(string dataFolder)
    {
        var folder = new ClusterFolder(GetFullPath(dataFolder));
        CreateOwnerOnly(GetFullPath(dataFolder));
        CreateOwnerOnly(folder.Path);
        return folder;
    }

    public static bool HasCluster(string dataFolder) => new ClusterFolder(dataFolder).ReadVersion() is not null;

    public static void CreateOwnerOnly(string path) => _ = OperatingSystem.IsWindows()
        ? throw new SetupException("The private database needs Linux or macOS. On Windows, set LOYALTY_DATABASE.")
        : Directory.CreateDirectory(path, OwnerOnly);

    /// <summary>The major version that made the cluster, or null if there is none yet.</summary>
    public string? ReadVersion() => File.Exists(VersionFile) ? File.ReadAllText(VersionFile).Trim() : null;

    public void WritePassword()
    {
        using var file = File.Create(Combine(Path, "password"));
        file.Write(Encoding.ASCII.GetBytes(RandomNumberGenerator.GetHexString(64)));
        file.Flush(flushToDisk: true);
    }

    /// <summary>Takes the exclusive file lock that is needed to start or stop the server.</summary>
    public async Task<FileStream> LockControlAsync(CancellationToken cancellationToken)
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

    public FileStream LockAsUser() => new(Touch("users.lock"), FileMode.Open, FileAccess.Read, FileShare.Read);

    public bool HasUsers()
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
            // The file exists, which is all that is needed.
        }

        return path;
    }
}
