namespace LoyaltyPoints.Api.CommandLine;

/// <summary>
/// A file that gets its name only when it is complete, so that a failure leaves the old one as it was.
/// </summary>
internal sealed class WholeFile(string path) : IDisposable
{
    // A device or a link, such as /dev/stdout, is written to and never replaced.
    public string DraftPath { get; } = path.StartsWith("/dev/", StringComparison.Ordinal)
        || new FileInfo(path).LinkTarget is not null
        ? path
        : $"{path}.{Environment.ProcessId}.partial";

    /// <summary>Closed to other users, since it holds members' data.</summary>
    public Stream Open()
    {
        var options =
            new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write, Share = FileShare.ReadWrite };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new FileStream(DraftPath, options);
    }

    public void Keep()
    {
        if (DraftPath != path)
        {
            File.Move(DraftPath, path, overwrite: true);
        }
    }

    public void Dispose()
    {
        if (DraftPath != path && File.Exists(DraftPath))
        {
            File.Delete(DraftPath);
        }
    }
}
