using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Infrastructure.Persistence.Ledger;

namespace LoyaltyPoints.Infrastructure.Persistence.MemberPortal;

internal sealed class PortalQueries : IPortalQueries
{
    // No index has this order, since it would slow every earn. Only one member's entries are sorted. The cursor is an
    // entry's sequence, and a page is limited by bytes too.
    private static readonly string History = $"""
        select {EntryRows.Table}, goes_on from (
            select *, lead(true, 1, false) over line as goes_on,
                   sum({EntryRows.Size}) over line - {EntryRows.Size} as ahead
            from (select * from ledger where account_id = $1 and (points <> 0 or type = 'reschedule')
                  and (occurred_at, sequence)
                      < (coalesce((select occurred_at from ledger where account_id = $1 and sequence = $2),
                                  'infinity'), $2)
                  order by occurred_at desc, sequence desc limit $3 + 1) as entry
            window line as (order by occurred_at desc, sequence desc)
        ) as sized
        where ahead < {CursorReader.MaxBytes} order by occurred_at desc, sequence desc limit $3
        """;

    public async ValueTask<Catalog> CatalogAsync(ITransactionContext transaction, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.From(transaction);
        var known = context.Maps.Get<PortalIdentityMap>();
        if (known.Catalog is null)
        {
            await context.RunAsync(known.LookUpCatalog(new SqlBatch()), cancellationToken);
        }

        return known.Catalog!;
    }

    public async ValueTask<RewardsHad> RewardsHadAsync(
        ITransactionContext transaction, IReadOnlyList<Guid> accounts, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.From(transaction);
        var known = context.Maps.Get<PortalIdentityMap>();
        if (accounts.Where(known.Lacks).ToArray() is [_, ..] missing)
        {
            await context.RunAsync(known.LookUpRewards(new SqlBatch(), missing), cancellationToken);
        }

        return known.RewardsOf(accounts);
    }

    public async Task<Page<LedgerEntry>> HistoryAsync(
        ITransactionContext transaction, Guid account, PageRequest page, CancellationToken cancellationToken)
    {
        var rows = await EfTransactionContext.From(transaction).ListAsync(
            History,
            row => (Entry: EntryRows.Read(row), GoesOn: row.GetBoolean(EntryRows.Table.Count)),
            [Sql.Value(account), Sql.Value(page.After), Sql.Value((long)page.Limit)],
            cancellationToken);
        return new(
            rows.ConvertAll(row => row.Entry),
            rows is [.., { GoesOn: true } last] ? PageRequest.Cursor(last.Entry.Sequence) : null);
    }
}
