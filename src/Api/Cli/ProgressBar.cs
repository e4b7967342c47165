using System.Text;

namespace LoyaltyPoints.Api.Cli;

/// <summary>Redraws one line on standard error, if that is a terminal.</summary>
internal sealed class ProgressBar : IDisposable
{
    private const int Width = 30;

    // Console.Error would escape the control characters that redraw the line: see TerminalStream.
    private readonly Stream terminal = Console.IsErrorRedirected ? Stream.Null : Console.OpenStandardError();

    public ProgressBar() => Draw("Reading the file...");

    public void Show(long done, long total)
    {
        var filled = (int)(Width * done / Math.Max(1, total));
        Draw($"[{new string('#', filled)}{new string('.', Width - filled)}] {done:N0} of {total:N0}");
    }

    public void Dispose() => Draw("");

    private void Draw(string line) => terminal.Write(Encoding.UTF8.GetBytes($"\r\e[K{line}"));
}
