using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace LoyaltyPoints.Testing;

/// <summary>The real program <c>loyalty</c> as a child process. Disposing it stops it.</summary>
public sealed partial class LoyaltyProcess : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly Process process;
    private readonly ConcurrentQueue<string> output = new();
    private readonly ConcurrentQueue<string> errors = new();

    /// <param name="settings">Its whole set of LOYALTY_ variables; none is inherited.</param>
    /// <param name="command">A program and its arguments.</param>
    public LoyaltyProcess(IReadOnlyDictionary<string, string> settings, params string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        };
        start.Environment.Keys.Where(name => name.StartsWith("LOYALTY_", StringComparison.Ordinal)).ToList()
            .ForEach(name => start.Environment.Remove(name));
        settings.ToList().ForEach(setting => start.Environment[setting.Key] = setting.Value);
        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => output.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => errors.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public static string[] Program { get; } = ["dotnet", Path.Combine(AppContext.BaseDirectory, "loyalty.dll")];

    public string Output => string.Join('\n', output).Trim();

    public string Errors => string.Join('\n', errors).Trim();

    public int ExitCode => process.ExitCode;

    public bool HasExited => process.HasExited;

    public TimeSpan ProcessorTime => process.TotalProcessorTime;

    /// <summary>The most memory that it has had resident so far.</summary>
    public long PeakMegabytes
    {
        get
        {
            process.Refresh();
            return process.PeakWorkingSet64 / (1024 * 1024);
        }
    }

    public Uri Address => new(Listening.Match(Output).Groups[1].Value);

    /// <summary>The operator's key, if the start-up message showed one.</summary>
    public string ShownKey => KeyLine.Match(Output).Groups[1].Value;

    [GeneratedRegex(@"listening on (\S+)")]
    private static partial Regex Listening { get; }

    [GeneratedRegex(@"KEY=(lp_\w+)")]
    private static partial Regex KeyLine { get; }

    /// <summary>Runs one command to its end.</summary>
    public static Task<LoyaltyProcess> RunAsync(
        IReadOnlyDictionary<string, string> settings, params string[] arguments) =>
        new LoyaltyProcess(ShortLived(settings), [.. Program, .. arguments]).EndedAsync();

    /// <summary>Starts serving, by default on a free port.</summary>
    public static Task<LoyaltyProcess> ServeAsync(
        IReadOnlyDictionary<string, string> settings, string url = "http://127.0.0.1:0") =>
        new LoyaltyProcess(ShortLived(settings), [.. Program, "serve", "--urls", url]).ListeningAsync();

    public async Task<LoyaltyProcess> ListeningAsync()
    {
        await Eventually.IsTrue(() => process.HasExited || Output.Contains("curl "), (int)Patience.TotalSeconds);
        Assert.False(process.HasExited, $"loyalty ended at once: {Errors}");
        return this;
    }

    public async Task<LoyaltyProcess> EndedAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Patience);
        return this;
    }

    /// <summary>Asserts the exit code, and gives what was printed.</summary>
    public string Expect(int exitCode)
    {
        Assert.True(ExitCode == exitCode, $"Expected exit code {exitCode} but got {ExitCode}:\n{Output}\n{Errors}");
        return Output;
    }

    /// <summary>Ends it at once, as <c>kill -9</c> does.</summary>
    public Task KillAsync()
    {
        process.Kill();
        return EndedAsync();
    }

    /// <summary>Asks it to stop, as a service manager does.</summary>
    public async Task StopAsync()
    {
        if (!process.HasExited)
        {
            using var signal = Process.Start("/bin/sh", ["-c", $"kill -TERM {process.Id}"]);
            await EndedAsync();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        process.Dispose();
    }

    /// <summary>Profiling for the compiler takes a fifth of a short command's time, and would never pay back.</summary>
    private static Dictionary<string, string> ShortLived(IReadOnlyDictionary<string, string> settings) =>
        new(settings) { ["DOTNET_TieredPGO"] = "0" };
}
