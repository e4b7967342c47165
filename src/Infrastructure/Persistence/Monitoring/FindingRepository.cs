using LoyaltyPoints.Domain.Monitoring;

namespace LoyaltyPoints.Infrastructure.Persistence.Monitoring;

internal sealed class FindingRepository : IFindingRepository
{
    public const string NextMailAt =
        "select min(mail_at) from findings where mail_at > (select mailed_through from monitor where id = 1)";

    private const string LockState =
        "select checked_through, paused_until, mailed_through from monitor where id = 1 for update";

    private const string SaveState =
        "update monitor set checked_through = $1, paused_until = $2, mailed_through = $3 where id = 1";

    public async Task<MonitorState> LockStateAsync(
        ITransactionContext transaction, CancellationToken cancellationToken) =>
        (await EfTransactionContext.ForWriting(transaction).ListAsync(
            LockState, row => new MonitorState(row.GetInt64(0), row.GetTime(1), row.GetTime(2)), [],
            cancellationToken))[0];

    public Task SaveStateAsync(
        ITransactionContext transaction, MonitorState state, CancellationToken cancellationToken) =>
        transaction.ExecuteAsync(
            SaveState, [Sql.Value(state.CheckedThrough), Sql.Value(state.PausedUntil), Sql.Value(state.MailedThrough)],
            cancellationToken);

    public async Task<DateTimeOffset?> NextMailAtAsync(
        ITransactionContext transaction, CancellationToken cancellationToken) =>
        (await EfTransactionContext.From(transaction)
            .ListAsync(NextMailAt, row => row.GetTimeOrNull(0), [], cancellationToken))[0];

    public async Task<Finding?> FindAsync(
        ITransactionContext transaction, Guid id, CancellationToken cancellationToken) =>
        await (await transaction.WritableAsync(cancellationToken)).Set<Finding>()
            .SingleOrDefaultAsync(finding => finding.Id == id, cancellationToken);

    public async Task<List<Finding>> ListAsync(
        ITransactionContext transaction, Guid[] accounts, DateOnly[] days, CancellationToken cancellationToken)
    {
        var findings = (await transaction.WritableAsync(cancellationToken)).Set<Finding>();
        return await findings.Where(finding => accounts.Contains(finding.AccountId!.Value))
            .Concat(findings.Where(finding => finding.AccountId == null && days.Contains(finding.Day!.Value)))
            .ToListAsync(cancellationToken);
    }

    public async Task ReplaceAsync(
        ITransactionContext transaction, IReadOnlyList<Finding> stored, IReadOnlyList<Finding> next,
        CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        var outdated = stored.Except(next).Select(finding => finding.Id).ToArray();
        if (outdated.Length > 0)
        {
            await database.Set<Finding>().Where(finding => outdated.Contains(finding.Id))
                .ExecuteDeleteAsync(cancellationToken);
        }

        database.AddRange(next.Except(stored));
        await database.SaveChangesAsync(cancellationToken);
        database.ChangeTracker.Clear();
    }

    public Task PruneAsync(
        ITransactionContext transaction, DateTimeOffset before, CancellationToken cancellationToken) =>
        transaction.ExecuteAsync("delete from findings where last_at < $1", [Sql.Value(before)], cancellationToken);
}
