using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.Notifications.Email;

/// <summary>
/// Takes the next step in a round of the members on whom something falls due within the longest lead time, and queues
/// their reminders. It tells whether the round goes on.
/// </summary>
public sealed record QueueReminders : IRequest<Result<bool>>;

/// <summary>How far a round has come.</summary>
/// <param name="DueAt">When it next takes a step. Null while reminders are off.</param>
public sealed record ReminderScan(DateTimeOffset? DueAt, ReminderCursor? After = null, int Seen = 0);

/// <summary>An account's place in a round.</summary>
public sealed record ReminderCursor(DateTimeOffset DueAt, long Position);

/// <param name="Accounts">Their own, and then those that were merged into it.</param>
public sealed record ReminderCandidate(
    ReminderCursor Place, MemberId Member, string? Email, Guid[] Accounts, DateTimeOffset[] Expiries);

public interface IReminderRepository
{
    /// <summary>The lock is that of the settings.</summary>
    Task<ReminderScan> LockScanAsync(ITransactionContext transaction, CancellationToken cancellationToken);

    Task SaveScanAsync(ITransactionContext transaction, ReminderScan round, CancellationToken cancellationToken);

    /// <summary>The next members on whom anything falls due by an instant, with their expiries up to then.</summary>
    Task<List<ReminderCandidate>> ListAsync(
        ITransactionContext transaction,
        ReminderCursor? after,
        DateTimeOffset until,
        int limit,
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

    // A round is followed by a second's rest for each member that it saw, so large shops have theirs less often.
    private const int ShortestRestSeconds = 60;
    private const int LongestRestSeconds = 6 * 3600;

    public Task<Result<bool>> Handle(QueueReminders command, CancellationToken cancellationToken) =>
        transactions.InTransactionAsync<Result<bool>>(async transaction =>
        {
            var (round, now) = (await reminders.LockScanAsync(transaction, cancellationToken), clock.Now());
            if (!(round.DueAt <= now))
            {
                return false;
            }

            var leads = (await settings.GetAsync(transaction, cancellationToken)).ReminderDays;
            var batch = leads is [] ? [] : await reminders.ListAsync(
                transaction, round.After, now.AddDays(leads.Max()), BatchSize, cancellationToken);
            await RemindAsync(transaction, batch, leads, now, cancellationToken);

            var seen = round.Seen + batch.Count;
            round = batch.Count == BatchSize ? new(now, batch[^1].Place, seen)
                : new(leads is [] ? null : now.AddSeconds(Math.Clamp(seen, ShortestRestSeconds, LongestRestSeconds)));
            await reminders.SaveScanAsync(transaction, round, cancellationToken);
            return round.After is not null;
        }, cancellationToken);

    private async Task RemindAsync(
        ITransactionContext transaction,
        List<ReminderCandidate> batch,
        IReadOnlyList<int> leads,
        DateTimeOffset now,
        CancellationToken cancellationToken)
    {
        var known =
            (await emailHistories.FindAsync(transaction, batch.SelectMany(one => one.Accounts), cancellationToken))
            .ToLookup(emailHistory => emailHistory.AccountId);
        foreach (var member in batch.Where(one => (one.Email ?? one.Member.AsMailAddress()) is not null))
        {
            var boxes = member.Accounts.SelectMany(account => known[account]).ToList();
            if (!boxes.Exists(box => box.IsUnsubscribed)
                && Reminder.Due(leads, member.Expiries, boxes.SelectMany(box => box.Reminders), now)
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
