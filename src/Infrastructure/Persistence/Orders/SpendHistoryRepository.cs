using LoyaltyPoints.Infrastructure.Persistence.Ledger;

namespace LoyaltyPoints.Infrastructure.Persistence.Orders;

internal sealed class SpendHistoryRepository(IProgramRepository programs) : ISpendHistoryRepository
{
    private static readonly string Entries = $"""
        select entry.* from unnest($1) as lineage (account)
        cross join lateral (
            select {EntryRows.Table} from ledger
            where account_id = account and type in ('earn', 'refund', 'adjust', 'merge') order by sequence
        ) as entry
        limit $2
        """;

    // Orders are found by their earns, since one that has left the member no longer names them.
    private static readonly string Orders = $"""
        select bought.*, coalesce(bought.member = any(array({OrderRepository.MemberIds})), false)
        from (select distinct reference from ledger where account_id = any($2) and type = 'earn') as earn
        cross join lateral (select {OrderRows.Table} from orders where id = earn.reference limit 1) as bought
        """;

    public async Task LoadAsync(ITransactionContext transaction, Account account, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.From(transaction);
        var rulebook = await programs.GetAsync(transaction, cancellationToken);
        var lineage = account.Lineage.Reverse().ToArray();
        var history = new SpendHistory();
        var batch = new SqlBatch()
            .Query(Entries, row =>
            {
                context.RowBudget.Spend(account.Id, account.Member, 1);
                history.Add(EntryRows.Read(row));
            }, Sql.Value(lineage), Sql.Value(context.RowBudget.QueryLimit))
            .Query(
                Orders, row => OrderRows.Read(row).Restate(history, row.GetBoolean(OrderRows.Table.Count), rulebook),
                Sql.Value(account.Member?.Value), Sql.Value(lineage));
        await context.RunAsync(batch, cancellationToken);
        account.Include(history);
    }
}
