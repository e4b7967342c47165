namespace LoyaltyPoints.Api.Cli;

/// <summary>Writes a temporary file and renames it when complete, so that a failure keeps the old file.</summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string target;

    public AtomicFile(string path)
    {
        // A device, such as /dev/stdout, is written directly. For a symbolic link, its target is replaced.
        var file = new FileInfo(path);
        var isDevice = path.StartsWith("/dev/", StringComparison.Ordinal);
        target = isDevice || file.LinkTarget is null ? path : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        TempPath = isDevice ? target : $"{target}.{Environment.ProcessId}.partial";
        if (file.Directory is { Exists: false } folder)
        {
            throw new IOException($"There is no folder {folder.FullName}.");
        }
    }

    public string TempPath { get; }

    /// <summary>Only its owner can read it, since it holds members' data.</summary>
    public Stream Open()
    {
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return TerminalStream.GuardIfTerminal(new FileStream(TempPath, options));
    }

    public void Commit()
    {
        if (TempPath != target)
        {
            File.Move(TempPath, target, overwrite: true);
        }
    }

    public void Dispose()
    {
        if (TempPath != target)
        {
            File.Delete(TempPath);
        }
    }
}
