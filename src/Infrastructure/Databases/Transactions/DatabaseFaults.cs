using System.Net.Sockets;
using Npgsql;
using static Npgsql.PostgresErrorCodes;

namespace LoyaltyPoints.Infrastructure.Databases;

/// <summary>Sorts the database's errors: try again, tell the caller to, or a fault of ours.</summary>
internal static class DatabaseFaults
{
    public const string NoConnection = "The database cannot be reached. Send the same request again shortly.";

    public static bool IsFromDatabase(Exception fault) => Find(fault) is not null || fault is SocketException;

    /// <summary>
    /// A lost race, or a pooled connection that had died. A unique violation is a race too: handlers look before they
    /// insert, so the next attempt finds the winner's row. 0A000 is a prepared statement that a migration outdated.
    /// </summary>
    public static bool IsWorthRetrying(Exception fault) => Find(fault) switch
    {
        PostgresException
        {
            SqlState: DeadlockDetected or SerializationFailure or UniqueViolation
            or FeatureNotSupported
        } => true,
        { InnerException: TimeoutException } => false,
        _ => IsLostConnection(fault),
    };

    public static bool IsLostConnection(Exception fault) => Find(fault) switch
    {
        PostgresException error => error.InvariantSeverity is "FATAL" or "PANIC"
            || error.SqlState is CrashShutdown
            || error.SqlState.StartsWith("08", StringComparison.Ordinal),
        var other => other is { IsTransient: true },
    };

    /// <summary>Whether a failure to connect may pass by itself.</summary>
    public static bool MayPass(Exception fault) => fault is NpgsqlException { IsTransient: true };

    public static UnavailableException? AsUnavailable(Exception fault) => Find(fault) switch
    {
        PostgresException { SqlState: LockNotAvailable } => new LockTimeoutException(fault),
        PostgresException { SqlState: DeadlockDetected or SerializationFailure } =>
            new UnavailableException("The request kept colliding with others. Send it again shortly.", fault),

        // Out of disk or memory, stopped by an administrator, a failing system, or a standby after a failover.
        PostgresException { SqlState: ['5', '3' or '7' or '8', ..] or ReadOnlySqlTransaction } =>
            new UnavailableException("The database cannot do this now. Send the same request again shortly.", fault),
        _ => IsLostConnection(fault) ? new UnavailableException(NoConnection, fault) : null,
    };

    // EF Core may wrap the driver's error several times. What is already sorted or cancelled stays as it is.
    private static NpgsqlException? Find(Exception? fault) => fault switch
    {
        null or UnavailableException or OperationCanceledException => null,
        NpgsqlException error => error,
        _ => Find(fault.InnerException),
    };
}

internal sealed class LockTimeoutException(Exception cause)
    : UnavailableException(
        "Another transaction is holding what this needs. Send the same request again shortly.", cause);
