using System.Globalization;

namespace LoyaltyPoints.Infrastructure.Persistence.PrivateDatabase;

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

    /// <param name="version">The major version of an existing cluster, which needs that one; or null for any.</param>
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
            + "                   Ubuntu 22.04 has only 14, so first add https://apt.postgresql.org\n"
            + $"  macOS:           brew install postgresql@{version ?? "17"}\n"
            + "Or set LOYALTY_POSTGRES_BIN to the folder with its programs, "
            + "or LOYALTY_DATABASE to a server of your own.");
    }

    /// <summary>The client program that is nearest to the server's version, of those that work with it.</summary>
    public static string FindClient(string program, int server)
    {
        var installed = Candidates().Union(OnPath())
            .Where(folder => File.Exists(Path.Combine(folder, program)) || File.Exists($"{folder}/{program}.exe"))
            .Select(folder => (Path: Path.Combine(folder, program), Version: VersionIn(folder, program)))
            .OrderBy(found => (found.Version < server, Math.Abs(found.Version - server)))
            .ToList();

        // An older pg_dump refuses the server, and from 17 on pg_restore makes a setting that older servers refuse.
        var fit = installed.Find(found =>
            program == "pg_dump" ? found.Version >= server : found.Version < 17 || server >= 17);
        return fit.Path ?? throw new SetupException(
            $"The server is PostgreSQL {server}, and "
            + (installed is [var nearest, ..]
                ? $"{nearest.Path} is version {nearest.Version}, which does not work with it. "
                : $"{program} is not installed. ")
            + $"Install postgresql-client-{server}, or set LOYALTY_POSTGRES_BIN to the folder with its programs.");
    }

    private static IEnumerable<string> Candidates() =>
        Environment.GetEnvironmentVariable("LOYALTY_POSTGRES_BIN") is { Length: > 0 } chosen
            ? [Path.GetFullPath(chosen)]
            : Homes.Where(home => Directory.Exists(home.Parent))
                .SelectMany(home => Directory.EnumerateDirectories(home.Parent, home.Pattern))
                .Select(home => Path.Combine(home, "bin"))
                .Concat(OnPath());

    private static IEnumerable<string> OnPath() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Where(Path.IsPathRooted);

    // The output is such as "postgres (PostgreSQL) 15.18 (Debian 15.18-0+deb12u1)".
    private static int VersionIn(string folder, string program = "postgres")
    {
        var words = ChildProcess.RunAsync(
            Path.Combine(folder, program), ["--version"]).GetAwaiter().GetResult().Output.Split(' ');
        var digits = string.Concat(words.ElementAtOrDefault(2)?.TakeWhile(char.IsAsciiDigit) ?? []);
        return int.TryParse(digits, CultureInfo.InvariantCulture, out var major) ? major : 0;
    }
}
