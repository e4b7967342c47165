namespace LoyaltyPoints.Domain.Members;

/// <summary>
/// What an account has been emailed. It holds no address. A merge does not move it, so a member has the histories of
/// all their accounts.
/// </summary>
public sealed record EmailHistory(Guid AccountId, Guid UnsubscribeCode)
{
    private const int LinksAtOnce = 5;

    // Shorter than a link's life, so even if someone else uses up the limit, the member has a link that works.
    private static readonly TimeSpan LinkInterval = TimeSpan.FromMinutes(10);

    /// <summary>When the links that were asked for no longer count against the limit.</summary>
    public DateTimeOffset? LinksCountUntil { get; init; }

    public IReadOnlyList<Reminder> Reminders { get; init; } = [];

    public static EmailHistory New(Guid account) => new(account, Guid.NewGuid());

    /// <returns>Null if too many were asked for.</returns>
    public EmailHistory? TakeLink(DateTimeOffset now)
    {
        var until = Instant.Latest(now, LinksCountUntil) + LinkInterval;
        return until <= now + (LinkInterval * LinksAtOnce) ? this with { LinksCountUntil = until } : null;
    }

    public EmailHistory With(IReadOnlyList<Reminder> sent) => this with
    {
        Reminders = [.. sent.Concat(Reminders.Where(old => old.Days < sent.Min(one => one.Days)))],
    };
}

/// <summary>For one lead time, the member has been reminded of all that expires up to an instant.</summary>
public sealed record Reminder(int Days, DateTimeOffset Through)
{
    /// <summary>A reminder looks this much further ahead, or lots that expire daily would each get an email.</summary>
    public const int ExtraDays = 7;

    /// <summary>
    /// The reminders that one email now would cover: the shortest lead time that an unannounced expiry has reached, and
    /// all longer ones. Empty if none is due.
    /// </summary>
    public static List<Reminder> Due(
        IEnumerable<int> leadDays, IReadOnlyList<DateTimeOffset> expiries, IEnumerable<Reminder> sent,
        DateTimeOffset now)
    {
        return [.. leadDays.Order().SkipWhile(days => !IsDue(days))
            .Select(days => new Reminder(days, now.AddDays(days + ExtraDays)))];

        bool IsDue(int days) => expiries.Any(expiry => expiry > now && expiry <= now.AddDays(days)
            && !sent.Any(earlier => earlier.Days <= days && earlier.Through >= expiry));
    }
}

/// <summary>An account has no stored history until it is first locked here.</summary>
public interface IEmailHistoryRepository
{
    Task<List<EmailHistory>> FindAsync(
        ITransactionContext transaction, IEnumerable<Guid> accounts, CancellationToken cancellationToken);

    Task<EmailHistory?> FindByCodeAsync(
        ITransactionContext? transaction, Guid code, CancellationToken cancellationToken);

    Task<EmailHistory> LockAsync(ITransactionContext transaction, Guid account, CancellationToken cancellationToken);

    Task SaveAsync(ITransactionContext transaction, EmailHistory emailHistory, CancellationToken cancellationToken);

    Task EraseAsync(ITransactionContext transaction, IReadOnlyList<Guid> accounts, CancellationToken cancellationToken);
}
