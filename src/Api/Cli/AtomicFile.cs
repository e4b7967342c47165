namespace LoyaltyPoints.Api.Cli;

/// <summary>
/// A file that gets its name only when it is complete, so that a failure leaves the old one as it was.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string target;

    public AtomicFile(string path)
    {
        // A device, such as /dev/stdout, is written to and never replaced. Nor is a link, but what it leads to.
        var (file, isDevice) = (new FileInfo(path), path.StartsWith("/dev/", StringComparison.Ordinal));
        target = isDevice || file.LinkTarget is null ? path : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        DraftPath = isDevice ? target : $"{target}.{Environment.ProcessId}.partial";
        if (file.Directory is { Exists: false } folder)
        {
            throw new IOException($"There is no folder {folder.FullName}.");
        }
    }

    public string DraftPath { get; }

    /// <summary>Closed to other users, since it holds members' data.</summary>
    public Stream Open()
    {
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return TerminalStream.GuardIfTerminal(new FileStream(DraftPath, options));
    }

    public void Keep()
    {
        if (DraftPath != target)
        {
            File.Move(DraftPath, target, overwrite: true);
        }
    }

    public void Dispose()
    {
        if (DraftPath != target)
        {
            File.Delete(DraftPath);
        }
    }
}
