using System.Security.Cryptography;
using System.Text;

namespace LoyaltyPoints.Infrastructure.Connectors;

/// <summary>The data folder's own key for secrets. A restore may add more, after commas as in the variable.</summary>
internal sealed class SecretKeyFile(string dataFolder)
{
    private readonly Lock making = new();

    public string FullName => Path.GetFullPath(Path.Combine(dataFolder, "secret.key"));

    public string[] Read() => File.Exists(FullName)
        ? File.ReadAllText(FullName).Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        : [];

    /// <summary>Makes the file with a new key. Of two processes that make it, the first wins.</summary>
    public string Create()
    {
        using var alone = making.EnterScope();
        try
        {
            Write([RandomNumberGenerator.GetHexString(64)], overwrite: false);
        }
        catch (IOException) when (File.Exists(FullName))
        {
            // The other's key serves as well.
        }

        return Read()[0];
    }

    /// <summary>The keys that are there stay, since other secrets may need them.</summary>
    public void Add(IEnumerable<string> keys) => Write(Read().Union(keys), overwrite: true);

    /// <summary>The file appears whole or not at all, and only its owner can read it.</summary>
    private void Write(IEnumerable<string> keys, bool overwrite)
    {
        var draft = $"{FullName}.{Environment.ProcessId}";
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        Directory.CreateDirectory(dataFolder);
        try
        {
            using (var file = new FileStream(draft, options))
            {
                file.Write(Encoding.UTF8.GetBytes(string.Join(',', keys)));
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, FullName, overwrite);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
