using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts;

/// <summary>
/// Adds stored lots and holds to accounts in memory. An account keeps its own copy of any that it has changed, so
/// most of these queries need not wait for staged writes.
/// </summary>
internal static class LotLoader
{
    private const long FirstHeadLength = 2;
    private const long HeadGrowth = 8;

    private static readonly string Heads = $"""
        select head.* from unnest($1, $2) as queue (account_id, inactivity)
        cross join lateral (
            select {LotRows.Table} from lots
            where account_id = queue.account_id and inactivity = queue.inactivity and state = 'available'
            order by expires_at, earned_at, sequence
            limit $3
        ) as head
        """;

    private static readonly string DueLots = $"""
        select {LotRows.Table} from lots
        where account_id = $1 and state = 'available' and inactivity = '' and expires_at <= $2
        union all
        select {LotRows.Table} from lots
        where account_id = $1 and state = 'pending' and available_at <= $2
        limit $3
        """;

    private static readonly string LotsUnderRule = $"""
        select {LotRows.Table} from lots where account_id = $1 and state = 'available' and inactivity = $2
        union all
        select {LotRows.Table} from lots where account_id = $1 and state = 'pending' and inactivity = $2
        limit $3
        """;

    private static readonly string LiveLots = $"""
        select {LotRows.Table} from lots where account_id = $1 and state = 'available'
        union all
        select {LotRows.Table} from lots where account_id = $1 and state = 'pending'
        """;

    private const string NextDue = """
        select least(
            (select min(expires_at) from lots
             where account_id = $1 and state = 'available' and inactivity = '' and expires_at > $2),
            (select min(available_at) from lots where account_id = $1 and state = 'pending' and available_at > $2),
            (select min(expires_at) from open_holds where account_id = $1 and expires_at > $2))
        """;

    private static readonly string Holds = $"select {HoldRows.Table} from open_holds";

    /// <summary>Loads the next lots in spending order, more each time, until every spend is covered.</summary>
    public static async Task LoadToSpendAsync(
        EfTransactionContext context, IReadOnlyList<(Account Account, Points Points)> spends,
        CancellationToken cancellationToken)
    {
        for (var length = FirstHeadLength; spends.Count > 0; length *= HeadGrowth)
        {
            List<(Account Account, InactivityRule Rule)> queues =
                [.. spends.SelectMany(
                    spend => spend.Account.QueuesShortOf(spend.Points), (spend, rule) => (spend.Account, rule))];
            if (queues.Count == 0)
            {
                return;
            }

            if (length > FirstHeadLength)
            {
                foreach (var (account, _) in queues)
                {
                    context.RowBudget.Spend(account.Id, account.Member, length);
                }
            }

            var heads = queues.ToDictionary(queue => (queue.Account.Id, queue.Rule), _ => new List<Lot>());
            var batch = new SqlBatch().Query(
                Heads,
                row =>
                {
                    var lot = LotRows.Read(row);
                    heads[(lot.AccountId, lot.Inactivity)].Add(lot);
                },
                queues.Column(queue => queue.Account.Id),
                queues.Column(queue => queue.Rule.ToString()),
                Sql.Value(length));
            await context.RunUnflushedAsync(batch, cancellationToken);
            foreach (var (account, rule) in queues)
            {
                account.IncludeHead(
                    rule, heads[(account.Id, rule)], isWholeQueue: heads[(account.Id, rule)].Count < length);
            }
        }
    }

    public static async Task<DateTimeOffset?> LoadDueAsync(
        EfTransactionContext context, Account account, DateTimeOffset until, CancellationToken cancellationToken)
    {
        DateTimeOffset? next = null;
        var lotsInto = LotsInto(account);
        Action<NpgsqlDataReader> countRows = row =>
        {
            context.RowBudget.Spend(account.Id, account.Member, 1);
            lotsInto(row);
        };
        var batch = new SqlBatch()
            .Query(DueLots, countRows, Sql.Value(account.Id), Sql.Value(until), Sql.Value(context.RowBudget.QueryLimit))
            .Query(NextDue, row => next = row.GetTimeOrNull(0), Sql.Value(account.Id), Sql.Value(until));
        if (account.Balance.Held.IsPositive)
        {
            var due = $"{Holds} where account_id = $1 and expires_at <= $2";
            batch.Query(due, HoldsInto(context, account), Sql.Value(account.Id), Sql.Value(until));
        }

        foreach (var rule in account.RulesRunOutBy(until))
        {
            batch.Query(
                LotsUnderRule, countRows, Sql.Value(account.Id), Sql.Value(rule.ToString()),
                Sql.Value(context.RowBudget.QueryLimit));
        }

        await context.RunUnflushedAsync(batch, cancellationToken);
        await LoadAsync(context, account, account.LotsOfHolds(hold => hold.ExpiresAt <= until), cancellationToken);
        return next;
    }

    /// <summary>Flushes staged writes first, since a lot may come from an account that was just merged in.</summary>
    public static Task LoadAsync(
        EfTransactionContext context, Account account, IEnumerable<Guid> ids, CancellationToken cancellationToken)
    {
        if (account.MissingLots(ids).ToArray() is not { Length: > 0 } missing)
        {
            return Task.CompletedTask;
        }

        context.RowBudget.Spend(account.Id, account.Member, missing.Length);
        var sql = $"select {LotRows.Table} from lots where id = any($1)";
        return context.RunAsync(new SqlBatch().Query(sql, LotsInto(account), Sql.Value(missing)), cancellationToken);
    }

    public static async Task LoadHoldAsync(
        EfTransactionContext context, Account account, Guid id, CancellationToken cancellationToken)
    {
        var sql = $"{Holds} where id = $1 and account_id = $2";
        await context.RunUnflushedAsync(
            new SqlBatch().Query(sql, HoldsInto(context, account), Sql.Value(id), Sql.Value(account.Id)),
            cancellationToken);
        account.MarkHoldLoaded(id);
        await LoadAsync(context, account, account.LotsOfHolds(hold => hold.Id == id), cancellationToken);
    }

    public static Task LoadWholeAsync(
        EfTransactionContext context, Account account, CancellationToken cancellationToken) =>
        context.RunUnflushedAsync(
            new SqlBatch()
                .Query(LiveLots, LotsInto(account), Sql.Value(account.Id))
                .Query($"{Holds} where account_id = $1", HoldsInto(context, account), Sql.Value(account.Id)),
            cancellationToken);

    private static Action<NpgsqlDataReader> LotsInto(Account account) => row => account.Include([LotRows.Read(row)]);

    private static Action<NpgsqlDataReader> HoldsInto(EfTransactionContext context, Account account) => row =>
    {
        context.RowBudget.Spend(account.Id, account.Member, HoldRows.EstimateLots(row));
        account.Include([HoldRows.Read(row)]);
    };
}
