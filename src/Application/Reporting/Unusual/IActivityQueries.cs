using LoyaltyPoints.Domain.Monitoring;

namespace LoyaltyPoints.Application.Reporting.Unusual;

public interface IActivityQueries
{
    /// <summary>The next part of the event feed, as the recent entries in it that can change a finding.</summary>
    Task<ActivityBatch> NextAsync(
        ITransactionContext transaction, long after, DateTimeOffset since, CancellationToken cancellationToken);

    /// <summary>The members whom these accounts now belong to, each with such entries.</summary>
    Task<List<MemberHistory>> HistoriesAsync(
        ITransactionContext transaction, IEnumerable<Guid> accounts, DateTimeOffset since,
        CancellationToken cancellationToken);

    /// <summary>The findings to show, worst first.</summary>
    /// <param name="mailAfter">Leaves out those that were due in a mail by then.</param>
    Task<List<NamedFinding>> ListOpenAsync(
        ITransactionContext? transaction, DateTimeOffset since, DateTimeOffset mailAfter, int limit,
        CancellationToken cancellationToken);

    /// <summary>Whether more events wait than one batch takes.</summary>
    Task<bool> IsBehindAsync(ITransactionContext? transaction, CancellationToken cancellationToken);
}

/// <param name="Through">The position of the last event that it covers.</param>
/// <param name="IsFull">Whether it stopped at a limit, and not at the end of the feed.</param>
public sealed record ActivityBatch(
    long Through, bool IsFull, IReadOnlyList<(Guid Id, Guid Account, DateTimeOffset At)> Entries);

/// <param name="Entries">Oldest first.</param>
/// <param name="ActorNames">By the actors' bare names.</param>
public sealed record MemberHistory(
    AccountState Account, Profile? Profile, IReadOnlyList<AuthoredEntry> Entries,
    IReadOnlyDictionary<string, string> ActorNames)
{
    /// <summary>The most entries that are read of one account, so that a card for walk-ins costs little.</summary>
    public const int MaxEntries = 1000;

    public IReadOnlyList<Guid> Lineage => [Account.Id, .. Account.Absorbed];
}

/// <param name="Member">Null once erased, and for a finding that spans members.</param>
public sealed record NamedFinding(Finding Finding, MemberId? Member, string? MemberName, string ActorName);
