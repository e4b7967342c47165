using System.Net.Sockets;
using static Npgsql.PostgresErrorCodes;

namespace LoyaltyPoints.Infrastructure.Persistence.Connections;

/// <summary>Classifies database errors: retry here, ask the caller to retry, or a bug.</summary>
internal static class DatabaseErrors
{
    public const string NoConnection = "The database cannot be reached. Send the same request again shortly.";

    public static bool IsFromDatabase(Exception fault) => Find(fault) is not null || fault is SocketException;

    /// <summary>
    /// A lost race, or a pooled connection that had died. A unique violation is a race too: handlers look before they
    /// insert, so the next attempt finds the winner's row. 0A000 is a prepared statement that a migration outdated.
    /// A server that refuses to write may have handed over to another.
    /// </summary>
    public static bool IsWorthRetrying(Exception fault) => Find(fault) switch
    {
        PostgresException
        {
            SqlState: DeadlockDetected or SerializationFailure or UniqueViolation
                or FeatureNotSupported or ReadOnlySqlTransaction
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

    /// <summary>A server that refuses to write, or has stopped responding.</summary>
    public static bool IsFromFormerPrimary(Exception fault) =>
        Find(fault) is PostgresException { SqlState: ReadOnlySqlTransaction } or { InnerException: TimeoutException };

    /// <summary>
    /// At its time limit Npgsql cancels a commit. If that was waiting for a synchronous standby, PostgreSQL stops
    /// waiting and reports success, though a failover would lose it.
    /// </summary>
    public static bool WasCutShort(TimeSpan taken, int limitSeconds) =>
        limitSeconds > 0 && taken.TotalSeconds > limitSeconds - 0.1;

    /// <summary>Whether a failure to connect may be temporary, as when none of several hosts is primary.</summary>
    public static bool IsTransient(Exception fault) => fault switch
    {
        { InnerException: AggregateException ofHosts } => ofHosts.InnerExceptions.Any(IsTransient),
        _ => fault is NpgsqlException { IsTransient: true } or NpgsqlException { InnerException: null, SqlState: null },
    };

    public static UnavailableException? AsUnavailable(Exception fault) => Find(fault) switch
    {
        PostgresException { SqlState: TenantLock.Refused } refusal => new UnavailableException(refusal.MessageText),
        PostgresException { SqlState: LockNotAvailable } => new LockTimeoutException(fault),
        PostgresException { SqlState: DeadlockDetected or SerializationFailure } =>
            new UnavailableException("The request kept colliding with others. Send it again shortly.", fault),

        // Out of disk or memory, stopped by an administrator, a failing system, or a standby after a failover.
        PostgresException { SqlState: ['5', '3' or '7' or '8', ..] or ReadOnlySqlTransaction } =>
            new UnavailableException("The database cannot do this now. Send the same request again shortly.", fault),
        _ => IsLostConnection(fault) ? new UnavailableException(NoConnection, fault) : null,
    };

    // EF Core may wrap the driver's error several times. A classified error or a cancellation is not unwrapped.
    private static NpgsqlException? Find(Exception? fault) => fault switch
    {
        null or UnavailableException or OperationCanceledException => null,
        NpgsqlException error => error,
        _ => Find(fault.InnerException),
    };
}

internal sealed class LockTimeoutException(Exception cause) : UnavailableException(
        "Another transaction is holding what this needs. Send the same request again shortly.", cause);
