using System.Security.Cryptography;
using System.Text;

namespace LoyaltyPoints.Infrastructure.Connectors;

/// <summary>The data folder's encryption key. A restore may add more keys, separated by commas.</summary>
internal sealed class SecretKeyFile(string dataFolder)
{
    private readonly Lock creating = new();

    public string FullName => Path.GetFullPath(Path.Combine(dataFolder, "secret.key"));

    public string[] Read() => File.Exists(FullName)
        ? File.ReadAllText(FullName).Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        : [];

    /// <summary>Creates the file with a new key. If two processes race, both use the key of the first.</summary>
    public string Create()
    {
        using var scope = creating.EnterScope();
        try
        {
            Write([RandomNumberGenerator.GetHexString(64)], overwrite: false);
        }
        catch (IOException) when (File.Exists(FullName))
        {
            // Another process created it first.
        }

        return Read()[0];
    }

    /// <summary>Existing keys stay, since other secrets may need them.</summary>
    public void Add(IEnumerable<string> keys) => Write(Read().Union(keys), overwrite: true);

    /// <summary>Writes the file atomically. Only its owner can read it.</summary>
    private void Write(IEnumerable<string> keys, bool overwrite)
    {
        var tempPath = $"{FullName}.{Environment.ProcessId}";
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        Directory.CreateDirectory(dataFolder);
        try
        {
            using (var file = new FileStream(tempPath, options))
            {
                file.Write(Encoding.UTF8.GetBytes(string.Join(',', keys)));
                file.Flush(flushToDisk: true);
            }

            File.Move(tempPath, FullName, overwrite);
        }
        finally
        {
            File.Delete(tempPath);
        }
    }
}
