using LoyaltyPoints.Application.Notifications.Events;
using LoyaltyPoints.Domain.Accounts.Lots;

namespace LoyaltyPoints.Infrastructure.Persistence.Events;

internal sealed class ExpiryWarningRepository : IExpiryWarningRepository
{
    // It waits for no row, so it cannot deadlock with the operations that are changing them.
    private const string Claim = """
        update expiry_totals set warned = true
        where ctid = any(array(
            select ctid from expiry_totals where not warned and expires_at <= $1
            order by expires_at limit $2 for update skip locked))
        returning account_id, points, expires_at
        """;

    public async Task<IReadOnlyList<(Guid AccountId, ExpiringPoints Expiring)>> ClaimAsync(
        ITransactionContext transaction, DateTimeOffset until, int limit, CancellationToken cancellationToken) =>
        await EfTransactionContext.ForWriting(transaction).ListAsync(
            Claim,
            row => (row.GetGuid(0), new ExpiringPoints(row.GetPoints(1), row.GetTime(2))),
            [Sql.Value(until), Sql.Value((long)limit)],
            cancellationToken);
}
