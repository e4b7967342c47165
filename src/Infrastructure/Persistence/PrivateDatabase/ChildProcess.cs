using System.ComponentModel;
using System.Diagnostics;

namespace LoyaltyPoints.Infrastructure.Persistence.PrivateDatabase;

internal static class ChildProcess
{
    /// <summary>Runs a program and waits. It inherits no PG* variable, which could name another server.</summary>
    /// <returns>Its exit code, and all that it printed.</returns>
    public static async Task<(int ExitCode, string Output)> RunAsync(
        string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = "/",
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var name in start.Environment.Keys.Where(IsWithheld).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["LC_ALL"] = "C";
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        try
        {
            using var process = Process.Start(start)!;
            process.StandardInput.Close();
            var printed = await Task.WhenAll(
                process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.WaitForExitAsync();
            return (process.ExitCode, string.Concat(printed).Trim());
        }
        catch (Win32Exception missing)
        {
            return (-1, missing.Message);
        }
    }

    private static bool IsWithheld(string variable) =>
        variable.StartsWith("PG", StringComparison.Ordinal)
            || variable.StartsWith("LOYALTY_", StringComparison.Ordinal);
}
