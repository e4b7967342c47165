namespace LoyaltyPoints.Infrastructure.Persistence.PrivateDatabase;

/// <summary>
/// Runs PostgreSQL's programs as the right user: ourselves, or an unprivileged one, since they refuse root.
/// </summary>
internal sealed class PostgresUser(ClusterFolder folder)
{
    // That user usually cannot pass the folders above ours, /root for one. So root opens the folder and hands down
    // the descriptor, and no folder has to be opened up to anyone.
    private const string HandedFolder = "/proc/self/fd/9";

    private const string DropRoot = """
        user=postgres; id "$user" >/dev/null 2>&1 || user=nobody
        group=$(id -g "$user")
        [ "$(stat -c %U "$1/password")" = "$user" ] || chown -hR "$user:$group" "$1" || exit
        chown -h "$user:$group" "$1" "$2" && exec 9<"$1" && shift 2 &&
            exec setpriv --reuid "$user" --regid "$group" --clear-groups "$@"
        """;

    /// <summary>The server's folder, as its own programs must name it.</summary>
    public string Folder => Environment.IsPrivilegedProcess ? HandedFolder : folder.Path;

    public Task<(int ExitCode, string Output)> RunAsync(string program, params string[] arguments)
    {
        if (!Environment.IsPrivilegedProcess)
        {
            return ChildProcess.RunAsync(program, arguments);
        }

        return OperatingSystem.IsLinux()
            ? ChildProcess.RunAsync(
                "/bin/sh", ["-c", DropRoot, "sh", folder.Path, folder.SocketFolder, program, .. arguments])
            : throw new SetupException(
                "PostgreSQL does not run as root. Run as an ordinary user, or set LOYALTY_DATABASE.");
    }
}
