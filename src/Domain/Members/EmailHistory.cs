using LoyaltyPoints.Domain.Transactions;

namespace LoyaltyPoints.Domain.Members;

/// <summary>
/// What an account has been mailed, and whether it wants reminders. It holds no address. A merge leaves it where it
/// is, so a member has the mailboxes of all their accounts.
/// </summary>
public sealed record EmailHistory(Guid AccountId, Guid UnsubscribeCode)
{
    private const int LinksAtOnce = 5;

    // Shorter than a link's life, so whoever uses up a member's turns leaves them a link that works.
    private static readonly TimeSpan LinkInterval = TimeSpan.FromMinutes(10);

    public bool IsUnsubscribed { get; init; }

    /// <summary>When the links that were asked for no longer count against the limit.</summary>
    public DateTimeOffset? LinksCountUntil { get; init; }

    public IReadOnlyList<Reminder> Reminders { get; init; } = [];

    public static EmailHistory New(Guid account) => new(account, Guid.NewGuid());

    /// <returns>Null if too many were asked for.</returns>
    public EmailHistory? TakeLink(DateTimeOffset now) =>
        Instant.Latest(now, LinksCountUntil) + LinkInterval is var until && until <= now + (LinkInterval * LinksAtOnce)
            ? this with { LinksCountUntil = until }
            : null;

    public EmailHistory With(IReadOnlyList<Reminder> sent) => this with
    {
        Reminders = [.. sent.Concat(Reminders.Where(old => old.Days < sent.Min(one => one.Days)))],
    };
}

/// <summary>For one lead time, the member has been told of all that expires up to an instant.</summary>
public sealed record Reminder(int Days, DateTimeOffset Through)
{
    /// <summary>It looks so much further ahead, or lots that expire day after day would each have a mail.</summary>
    public const int ExtraDays = 7;

    /// <summary>
    /// What one mail, sent now, would stand for: the shortest lead time that an untold expiry has reached, and all
    /// longer ones. Empty if none is due.
    /// </summary>
    public static List<Reminder> Due(
        IEnumerable<int> leadDays,
        IReadOnlyList<DateTimeOffset> expiries,
        IEnumerable<Reminder> sent,
        DateTimeOffset now)
    {
        return [.. leadDays.Order().SkipWhile(days => !IsDue(days))
            .Select(days => new Reminder(days, now.AddDays(days + ExtraDays)))];

        bool IsDue(int days) => expiries.Any(expiry => expiry > now && expiry <= now.AddDays(days)
            && !sent.Any(told => told.Days <= days && told.Through >= expiry));
    }
}

/// <summary>Stores mailboxes. An account has none until one is locked.</summary>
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
