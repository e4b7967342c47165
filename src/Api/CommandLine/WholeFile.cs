namespace LoyaltyPoints.Api.CommandLine;

/// <summary>A file that gets its name only when it is complete, so that a failure leaves the old one as it was.</summary>
internal sealed class WholeFile(string path) : IDisposable
{
    // A device or a link, such as /dev/stdout, is written to and never replaced.
    public string DraftPath { get; } = path.StartsWith("/dev/", StringComparison.Ordinal) || new FileInfo(path).LinkTarget is not null
        ? path
        : $"{path}.{Environment.ProcessId}.partial";

    public Stream Open() => new FileStream(DraftPath, FileMode.Create, FileAccess.Write, FileShare.ReadWrite);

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
