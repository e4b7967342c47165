namespace LoyaltyPoints.Domain.Monitoring;

/// <summary>How far the monitor of unusual activity has got.</summary>
/// <param name="CheckedThrough">A position in the event feed.</param>
/// <param name="MailedThrough">Findings that were due by then have been mailed.</param>
public sealed record MonitorState(long CheckedThrough, DateTimeOffset PausedUntil, DateTimeOffset MailedThrough);

public interface IFindingRepository
{
    /// <summary>Every change of findings takes this lock first.</summary>
    Task<MonitorState> LockStateAsync(ITransactionContext transaction, CancellationToken cancellationToken);

    Task SaveStateAsync(ITransactionContext transaction, MonitorState state, CancellationToken cancellationToken);

    /// <summary>When the first finding that has not been mailed is due. It may have been dismissed since.</summary>
    Task<DateTimeOffset?> NextMailAtAsync(ITransactionContext transaction, CancellationToken cancellationToken);

    Task<Finding?> FindAsync(ITransactionContext transaction, Guid id, CancellationToken cancellationToken);

    /// <summary>The findings of these accounts, and those that span members on these days.</summary>
    Task<List<Finding>> ListAsync(
        ITransactionContext transaction, Guid[] accounts, DateOnly[] days, CancellationToken cancellationToken);

    /// <summary>Turns the first list, which is stored, into the second. It writes only what differs.</summary>
    Task ReplaceAsync(
        ITransactionContext transaction, IReadOnlyList<Finding> stored, IReadOnlyList<Finding> next,
        CancellationToken cancellationToken);

    /// <summary>Deletes the findings whose last entry is older.</summary>
    Task PruneAsync(ITransactionContext transaction, DateTimeOffset before, CancellationToken cancellationToken);
}
