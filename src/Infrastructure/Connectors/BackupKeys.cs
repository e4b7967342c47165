using System.Text;

namespace LoyaltyPoints.Infrastructure.Connectors;

/// <summary>
/// Appends the data folder's encryption key to a backup, as a last line. pg_restore reads no further than its own data,
/// so it, and an earlier release, can still restore the file.
/// </summary>
public static class BackupKeys
{
    private const string Heading = "\nLoyaltyPoints secret.key: ";
    private const int MaxBytes = 64 * 1024;

    /// <summary>A key from an environment variable is left out: the operator keeps it apart from the data.</summary>
    /// <returns>Whether a key was added.</returns>
    public static bool AddTo(string backup, InfrastructureSettings settings)
    {
        var keys = new SecretKeyFile(settings.DataFolder).Read().Except([.. settings.SecretKeys, settings.OperatorKey]);
        if (!keys.Any())
        {
            return false;
        }

        var encoded = Convert.ToBase64String(Encoding.UTF8.GetBytes(string.Join(',', keys)));
        using var file = new FileStream(backup, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
        file.Write(Encoding.ASCII.GetBytes($"{Heading}{encoded}\n"));
        return true;
    }

    /// <returns>The file that now holds the key, or null if the backup has none.</returns>
    public static string? RestoreFrom(string backup, InfrastructureSettings settings)
    {
        using var file = new FileStream(backup, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        file.Position = Math.Max(0, file.Length - MaxBytes);
        using var reader = new StreamReader(file, Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
        var end = reader.ReadToEnd();
        var start = end.LastIndexOf(Heading, StringComparison.Ordinal);
        var decoded = new byte[MaxBytes];
        if (start < 0 || !Convert.TryFromBase64String(end[(start + Heading.Length)..], decoded, out var length))
        {
            return null;
        }

        var keyFile = new SecretKeyFile(settings.DataFolder);
        try
        {
            keyFile.Add(Encoding.UTF8.GetString(decoded, 0, length).Split(','));
            return keyFile.FullName;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new SetupException(
                $"The backup holds the key for secrets, and {keyFile.FullName} cannot be written, so nothing was "
                + "restored. Set LOYALTY_DATA_DIR to a folder that this user can write to.",
                fault);
        }
    }
}
