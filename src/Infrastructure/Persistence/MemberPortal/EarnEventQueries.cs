using LoyaltyPoints.Application.Notifications.Email;
using LoyaltyPoints.Application.Notifications.Events;
using LoyaltyPoints.Infrastructure.Persistence.Ledger;

namespace LoyaltyPoints.Infrastructure.Persistence.MemberPortal;

internal sealed class EarnEventQueries(TimeProvider clock) : IEarnEventQueries
{
    private const int MaxEvents = 5000, MaxEarns = 100;

    /// <summary>After a full batch. Mail leaves more slowly than that anyway, and sales need the database.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private static readonly string Range = $"""
        select mailed_through, least(mailed_through + {MaxEvents}, (select last_position from feed where id = 1))
        from member_page where id = 1 and mailed_through is not null for update
        """;

    // A change of tier comes directly after the entries that caused it, and has the time at which they were recorded.
    private static readonly string Earns = $"""
        select entry.*, event.position, event.data from events as event
        cross join lateral (select from profiles where account_id = event.account_id and marketing limit 1) as agreed
        cross join lateral (
            select {EntryRows.Table} from ledger
            where account_id = event.account_id and type = 'earn' and occurred_at > recorded_at - $3
                and (points > 0 or event.sequence is null)
                and (event.sequence is not null or recorded_at = event.occurred_at)
                and sequence = coalesce(event.sequence, (
                    select sequence from events where position = event.position - 1 and account_id = event.account_id))
            limit 1
        ) as entry
        where event.position > $1 and event.position <= $2
            and (event.sequence is not null or event.type = '{EventTypes.TierChanged}')
        order by event.position limit {MaxEarns}
        """;

    public async Task<List<EarnEvent>> TakeAsync(
        ITransactionContext transaction, TimeSpan maxDelay, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        if (await context.ListAsync(Range, row => (row.GetInt64(0), row.GetInt64(1)), [], cancellationToken)
            is not [var (after, through)])
        {
            return [];
        }

        var found = await context.ListAsync(
            Earns, Read, [Sql.Value(after), Sql.Value(through), Sql.Value(maxDelay)], cancellationToken);
        var isFull = found.Count == MaxEarns;
        await transaction.ExecuteAsync(
            "update member_page set mailed_through = $1, mail_paused_until = $2 where id = 1",
            [Sql.Value(isFull ? found[^1].Position : through), Sql.Value(clock.Now() + (isFull ? Pause : default))],
            cancellationToken);
        return found.ConvertAll(row => row.Earn);
    }

    private static (EarnEvent Earn, long Position) Read(NpgsqlDataReader row)
    {
        var position = EntryRows.Table.Count;
        var tiers = row.GetStringOrNull(position + 1) is { } json ? StoredJson.Read<TierMove>(json) : null;
        return (new EarnEvent(EntryRows.Read(row), tiers), row.GetInt64(position));
    }
}

/// <summary>Queues the mails for points earned, a reward within reach and a new tier.</summary>
internal sealed class EarningEmailJob(ISender sender) : CommandJob(
    sender, new QueueEarningEmails(), $"""
    select coalesce(mail_paused_until, {ITenantJob.AtOnce}) from member_page
    where id = 1 and mailed_through < (select last_position from feed where id = 1)
    """);
