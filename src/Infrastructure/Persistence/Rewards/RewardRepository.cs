using LoyaltyPoints.Domain.Rewards;
using LoyaltyPoints.Infrastructure.Persistence.Accounts;

namespace LoyaltyPoints.Infrastructure.Persistence.Rewards;

internal sealed class RewardRepository(EfTransactionManager transactions) : IRewardRepository
{
    private const string Count = """
        select account,
            (select coalesce(sum(quantity), 0) from reward_claims where account_id = account and reward_id = $2)
        from unnest($1) as account
        """;

    private static readonly string ById = $"select {RewardRows.Table} from rewards where id = $1";

    public Task<Reward?> FindAsync(ITransactionContext? transaction, string id, CancellationToken cancellationToken) =>
        transactions.FindAsync<Reward>(transaction, reward => reward.Id == id, cancellationToken);

    public async Task<Reward?> ReadOnceAsync(
        ITransactionContext transaction, string id, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.From(transaction);
        var read = context.Maps.Get<RewardIdentityMap>().Read;
        if (read.TryAdd(id, null))
        {
            await context.RunUnflushedAsync(
                new SqlBatch().Query(ById, row => read[id] = RewardRows.Read(row), Sql.Value(id)), cancellationToken);
        }

        return read[id];
    }

    public async Task<Reward?> LockAsync(
        ITransactionContext transaction, string id, CancellationToken cancellationToken)
    {
        var locked = EfTransactionContext.ForWriting(transaction).Maps.Get<RewardIdentityMap>().Locked;
        if (locked.TryGetValue(id, out var known))
        {
            return known;
        }

        var reward = await transaction.LockAsync<Reward>(
            $"select * from rewards where id = {id} for update", cancellationToken);
        return reward is null ? null : locked[id] = reward;
    }

    public async Task SaveAsync(ITransactionContext transaction, Reward reward, CancellationToken cancellationToken)
    {
        if (!transaction.StageMap<RewardIdentityMap>().TryChange(reward))
        {
            var database = await transaction.WritableAsync(cancellationToken);
            await database.SaveAsync(reward, stored => stored.Id == reward.Id, cancellationToken);
        }
    }

    public async Task DeleteAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        await database.Set<Reward>().Where(reward => reward.Id == id).ExecuteDeleteAsync(cancellationToken);
        EfTransactionContext.From(transaction).Maps.Get<RewardIdentityMap>().Locked.Remove(id);
    }

    public async Task<long> CountClaimsAsync(
        ITransactionContext transaction, string id, IReadOnlyList<Guid> accountIds, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.From(transaction);
        var counts = context.Maps.Get<RewardIdentityMap>().Counts;
        if (accountIds.Any(account => !counts.ContainsKey((account, id))))
        {
            // Counts for all locked accounts at once, since the group's other commands are likely to ask too.
            var accounts = context.Maps.Get<AccountIdentityMap>().ById.Values.SelectMany(account => account.Lineage)
                .Union(accountIds).Where(account => !counts.ContainsKey((account, id))).ToArray();
            var batch = new SqlBatch().Query(
                Count, row => counts[(row.GetGuid(0), id)] = row.GetInt64(1), Sql.Value(accounts), Sql.Value(id));
            await context.RunAsync(batch, cancellationToken);
        }

        return accountIds.Sum(account => counts[(account, id)]);
    }

    public Task AddClaimAsync(ITransactionContext transaction, RewardClaim claim, CancellationToken cancellationToken)
    {
        transaction.StageMap<RewardIdentityMap>().Add(claim);
        return Task.CompletedTask;
    }

    public async Task RemoveClaimAsync(
        ITransactionContext transaction, Guid entryId, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        await database.Set<RewardClaim>().Where(claim => claim.EntryId == entryId)
            .ExecuteDeleteAsync(cancellationToken);
        EfTransactionContext.From(transaction).Maps.Get<RewardIdentityMap>().Counts.Clear();
    }
}
