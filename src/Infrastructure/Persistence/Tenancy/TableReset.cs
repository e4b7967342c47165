using LoyaltyPoints.Infrastructure.Persistence.Identity;

namespace LoyaltyPoints.Infrastructure.Persistence.Tenancy;

/// <summary>What a reset does to each table. One that is not named here is emptied.</summary>
internal static class TableReset
{
    /// <summary>The tables that are kept, some with a statement that removes their ledger-derived data.</summary>
    public static readonly (string Table, string? Change)[] Kept =
    [
        (ContextOptions.HistoryTable, null), ("programs", null), ("promotions", null), ("rulebook", null),
        ("review", null), ("keys", null), ("webhooks", null), ("member_page", null), ("claim_key", null),
        ("locations", null), ("staff", null), ("staff_sessions", null), ("tills", null),
        ("site_sightings", null), ("connectors", "update connectors set sync = null"),
        ("monitor", null), ("stamp_cards", null), ("actions", null),
        ("inbox", $"delete from inbox where not {EndedSessions.IsSession}"),
        ("audit", """
            delete from audit where account_id is not null or split_part(action, '.', 1) not in
                ('tenant', 'program', 'promotion', 'reward', 'key', 'webhook', 'connector', 'page', 'location',
                 'staff', 'till', 'stamp-card', 'action')
            """),

        // The stock goes back to what was last saved.
        ("rewards", """
            update rewards set stock = (saved.after::json ->> 'stock')::int, oversold = 0
            from (select distinct on (subject) subject, after from audit
                  where action in ('reward.create', 'reward.update') order by subject, position desc) as saved
            where saved.subject = rewards.id
            """),

        // Positions keep rising and one is skipped, so a reader with any earlier cursor learns that it has expired.
        ("feed", "update feed set last_position = last_position + 1, pruned_through = last_position + 1"),
        ("relay", "update relay set confirmed_through = (select last_position from feed)"),
    ];

    private const string Others = """
        select string_agg(quote_ident(tablename), ', '), pg_get_functiondef('refuse_change'::regproc)
        from pg_tables where schemaname = current_schema and tablename <> all($1)
        """;

    // The append-only triggers all call this function. It is restored before the commit, so no one else sees the
    // change.
    private const string AllowChanges =
        "create or replace function refuse_change() returns trigger language plpgsql as $$ begin return old; end $$";

    public static async Task RunAsync(EfTransactionContext context, CancellationToken cancellationToken)
    {
        var (others, refuseChanges) = (await context.ListAsync(
            Others, row => (row.GetString(0), row.GetString(1)), [Kept.Column(kept => kept.Table)],
            cancellationToken))[0];
        string[] statements =
            [AllowChanges, $"truncate {others}", .. Kept.Select(kept => kept.Change).OfType<string>(), refuseChanges];
        foreach (var statement in statements)
        {
            await context.RunAsync(new SqlBatch().Write(statement), cancellationToken);
        }
    }
}
