using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Application.Notifications.Email;

/// <summary>Queues the next batch of expiry reminders. Returns whether the scan of members has more to do.</summary>
public sealed record QueueReminders : IRequest<Result<bool>>;

/// <summary>The progress of the reminder scan.</summary>
/// <param name="DueAt">When the next batch is due. Null while reminders are off.</param>
public sealed record ReminderScan(DateTimeOffset? DueAt, ReminderCursor? After = null, int Seen = 0);

public sealed record ReminderCursor(DateTimeOffset DueAt, long Position);

/// <param name="Accounts">The member's account, and then those merged into it.</param>
public sealed record ReminderCandidate(
    ReminderCursor Cursor, MemberId Member, string? Email, bool? Marketing, Membership? Membership, Guid[] Accounts,
    DateTimeOffset[] Expiries)
{
    internal bool IsToBeMailed =>
        (Email ?? Member.AsMailAddress()) is not null && Marketing is not false && Membership?.IsActive is not false;
}

public interface IReminderRepository
{
    /// <summary>Locks the portal settings' row.</summary>
    Task<ReminderScan> LockScanAsync(ITransactionContext transaction, CancellationToken cancellationToken);

    Task SaveScanAsync(ITransactionContext transaction, ReminderScan scan, CancellationToken cancellationToken);

    /// <summary>The next members with anything due by a time, and their expiries up to then.</summary>
    Task<List<ReminderCandidate>> ListAsync(
        ITransactionContext transaction, ReminderCursor? after, DateTimeOffset until, int limit,
        CancellationToken cancellationToken);
}

internal sealed class QueueRemindersHandler(
    ITransactionManager transactions,
    IReminderRepository reminders,
    IPageSettingsRepository settings,
    IEmailHistoryRepository emailHistories,
    EmailQueue emailQueue,
    TimeProvider clock) : IRequestHandler<QueueReminders, Result<bool>>
{
    private const int BatchSize = 200;

    // After a scan, the pause is one second for each member seen, so large shops are scanned less often.
    private const int MinPauseSeconds = 60;
    private const int MaxPauseSeconds = 6 * 3600;

    public Task<Result<bool>> Handle(QueueReminders command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<bool>>(async transaction =>
        {
            var scan = await reminders.LockScanAsync(transaction, cancellationToken);
            var now = clock.Now();
            if (scan.DueAt is null || scan.DueAt > now)
            {
                return false;
            }

            var leadDays = (await settings.GetAsync(transaction, cancellationToken)).ReminderDays;
            var batch = leadDays is [] ? [] : await reminders.ListAsync(
                transaction, scan.After, now.AddDays(leadDays.Max()), BatchSize, cancellationToken);
            await RemindAsync(transaction, batch, leadDays, now, cancellationToken);

            var seen = scan.Seen + batch.Count;
            var pause = TimeSpan.FromSeconds(Math.Clamp(seen, MinPauseSeconds, MaxPauseSeconds));
            scan = batch.Count == BatchSize
                ? new ReminderScan(now, batch[^1].Cursor, seen)
                : new ReminderScan(leadDays is [] ? null : now + pause);
            await reminders.SaveScanAsync(transaction, scan, cancellationToken);
            return scan.After is not null;
        }, cancellationToken);

    private async Task RemindAsync(
        ITransactionContext transaction, List<ReminderCandidate> batch, IReadOnlyList<int> leadDays, DateTimeOffset now,
        CancellationToken cancellationToken)
    {
        var accounts = batch.SelectMany(member => member.Accounts);
        var known = (await emailHistories.FindAsync(transaction, accounts, cancellationToken))
            .ToLookup(history => history.AccountId);
        foreach (var member in batch.Where(one => one.IsToBeMailed))
        {
            var histories = member.Accounts.SelectMany(account => known[account]).ToList();
            if (Reminder.Due(leadDays, member.Expiries, histories.SelectMany(history => history.Reminders), now)
                is [.., var longest] due)
            {
                var own = await emailHistories.LockAsync(transaction, member.Accounts[0], cancellationToken);
                await emailHistories.SaveAsync(transaction, own.With(due), cancellationToken);
                await emailQueue.SendAsync(
                    transaction, EmailKind.Reminder, $"{own.AccountId}", Instant.Format(longest.Through),
                    cancellationToken);
            }
        }
    }
}
