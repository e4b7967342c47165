using System.Globalization;

namespace LoyaltyPoints.Infrastructure.Databases;

/// <summary>Finds the machine's PostgreSQL programs. Debian and Homebrew keep them off the PATH.</summary>
internal static class PostgresPrograms
{
    private const int OldestVersion = 15;

    private static readonly (string Parent, string Pattern)[] Homes =
    [
        ("/usr/lib/postgresql", "*"), ("/usr", "pgsql-*"), ("/usr/libexec", "postgresql*"),
        ("/opt/homebrew/opt", "postgresql*"), ("/usr/local/opt", "postgresql*"),
        ("/Applications/Postgres.app/Contents/Versions", "*"),
    ];

    /// <param name="version">
    /// The major version of an existing cluster, which no other can open; or null for any.
    /// </param>
    /// <returns>The folder that holds them.</returns>
    public static string Find(string? version)
    {
        var installed = Candidates()
            .Where(
                folder => File.Exists(Path.Combine(folder, "initdb")) && File.Exists(Path.Combine(folder, "postgres")))
            .Select(folder => (Folder: folder, Version: VersionIn(folder)))
            .Where(found => version is null ? found.Version >= OldestVersion : $"{found.Version}" == version);
        return installed.OrderByDescending(found => found.Version).FirstOrDefault().Folder ?? throw new SetupException(
            (version is null
                ? $"PostgreSQL {OldestVersion} or later is not installed.\n"
                : $"The data folder was made by PostgreSQL {version}, which is not installed.\n")
            + $"  Debian, Ubuntu:  sudo apt-get install postgresql{(version is null ? "" : $"-{version}")}\n"
            + $"  macOS:           brew install postgresql@{version ?? "17"}\n"
            + "Or set LOYALTY_POSTGRES_BIN to the folder with its programs, "
            + "or LOYALTY_DATABASE to a server of your own.");
    }

    /// <summary>
    /// A client program of the server's own version if that is installed, or else the one on the PATH.
    /// </summary>
    public static string FindClient(string program, int version) =>
        Candidates()
            .Where(folder => File.Exists(Path.Combine(folder, program)) && VersionIn(folder, program) == version)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(program);

    private static IEnumerable<string> Candidates() =>
        Environment.GetEnvironmentVariable("LOYALTY_POSTGRES_BIN") is { Length: > 0 } chosen
            ? [Path.GetFullPath(chosen)]
            : Homes.Where(home => Directory.Exists(home.Parent))
                .SelectMany(home => Directory.EnumerateDirectories(home.Parent, home.Pattern))
                .Select(home => Path.Combine(home, "bin"))
                .Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(':').Where(Path.IsPathRooted));

    // The output is such as "postgres (PostgreSQL) 15.18 (Debian 15.18-0+deb12u1)".
    private static int VersionIn(string folder, string program = "postgres")
    {
        var words = ChildProcess.RunAsync(
            Path.Combine(folder, program), ["--version"]).GetAwaiter().GetResult().Output.Split(' ');
        var digits = string.Concat(words.ElementAtOrDefault(2)?.TakeWhile(char.IsAsciiDigit) ?? []);
        return int.TryParse(digits, CultureInfo.InvariantCulture, out var major) ? major : 0;
    }
}
