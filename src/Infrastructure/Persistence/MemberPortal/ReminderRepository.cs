using LoyaltyPoints.Application.Notifications.Email;

namespace LoyaltyPoints.Infrastructure.Persistence.MemberPortal;

internal sealed class ReminderRepository : IReminderRepository
{
    // No points expire before their account's next_due_at, so that index serves and earns need not update another.
    private const string Candidates = """
        select next_due_at, position, member, email, marketing, membership, id || absorbed,
               array(select expires_at from expiry_totals where account_id = own.id and expires_at <= $3)
        from accounts as own
        left join lateral (select email, marketing from profiles where account_id = own.id limit 1) as profile on true
        where (next_due_at, position) > ($1, $2) and next_due_at <= $3 and closed_at is null
        order by next_due_at, position limit $4
        """;

    public async Task<ReminderScan> LockScanAsync(
        ITransactionContext transaction, CancellationToken cancellationToken) =>
        (await EfTransactionContext.ForWriting(transaction).ListAsync(
            "select round, round_due_at from member_page where id = 1 for update",
            row => StoredJson.Read<ReminderScan>(row.GetString(0)) with { DueAt = row.GetTimeOrNull(1) },
            [],
            cancellationToken))[0];

    public Task SaveScanAsync(
        ITransactionContext transaction, ReminderScan round, CancellationToken cancellationToken) =>
        transaction.ExecuteAsync(
            "update member_page set round = $1, round_due_at = $2 where id = 1",
            [Sql.Value(StoredJson.Write(round)), Sql.Value(round.DueAt)],
            cancellationToken);

    public Task<List<ReminderCandidate>> ListAsync(
        ITransactionContext transaction, ReminderCursor? after, DateTimeOffset until, int limit,
        CancellationToken cancellationToken) =>
        EfTransactionContext.From(transaction).ListAsync(
            Candidates,
            row => new ReminderCandidate(
                new(row.GetTime(0), row.GetInt64(1)),
                MemberId.Restore(row.GetString(2)),
                row.GetStringOrNull(3),
                row.GetFieldValue<bool?>(4),
                row.GetStringOrNull(5) is { } membership ? StoredJson.Read<Membership>(membership) : null,
                row.GetFieldValue<Guid[]>(6),
                row.GetFieldValue<DateTimeOffset[]>(7)),
            [Sql.Value(after?.DueAt ?? default), Sql.Value(after?.Position ?? 0), Sql.Value(until), Sql.Value(limit)],
            cancellationToken);
}

/// <summary>Queues reminders of points that expire soon.</summary>
internal sealed class ReminderJob(ISender sender) : CommandJob(
    sender, new QueueReminders(), "select round_due_at from member_page where id = 1");
