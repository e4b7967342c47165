namespace LoyaltyPoints.Infrastructure.Persistence.PrivateDatabase;

/// <summary>Runs PostgreSQL's programs as this user or, since they refuse root, as an unprivileged one.</summary>
internal sealed class PostgresUser(ClusterFolder folder)
{
    // That user usually cannot traverse the parent folders, such as /root. So root opens the folder and passes its
    // descriptor on, and no permissions need to be loosened.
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
