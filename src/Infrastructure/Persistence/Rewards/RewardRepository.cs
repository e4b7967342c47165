using LoyaltyPoints.Domain.Rewards;
using LoyaltyPoints.Infrastructure.Persistence.Accounts;
using Microsoft.EntityFrameworkCore;

namespace LoyaltyPoints.Infrastructure.Persistence.Rewards;

internal sealed class RewardRepository(EfTransactionManager transactions) : IRewardRepository, IListQueries<Reward>
{
    private const string Count = """
        select account, (select count(*)::int from reward_claims where account_id = account and reward_id = $2)
        from unnest($1) as account
        """;

    public Task<Reward?> FindAsync(ITransactionContext? transaction, string id, CancellationToken cancellationToken) =>
        transactions.QueryAsync(
            transaction,
            database => database.Set<Reward>().SingleOrDefaultAsync(reward => reward.Id == id, cancellationToken),
            cancellationToken);

    public async Task<Reward?> LockAsync(
        ITransactionContext transaction, string id, CancellationToken cancellationToken)
    {
        var locked = EfTransactionContext.ForWriting(transaction).Maps.Get<RewardIdentityMap>().Locked;
        if (!locked.ContainsKey(id) && await (await transaction.WritableAsync(cancellationToken)).Set<Reward>()
            .FromSql($"select * from rewards where id = {id} for update")
            .SingleOrDefaultAsync(cancellationToken) is { } reward)
        {
            locked[id] = reward;
        }

        return locked.GetValueOrDefault(id);
    }

    public async Task SaveAsync(ITransactionContext transaction, Reward reward, CancellationToken cancellationToken)
    {
        if (!transaction.StageMap<RewardIdentityMap>().TryChange(reward))
        {
            var database = await transaction.WritableAsync(cancellationToken);
            var exists = await database.Set<Reward>().AnyAsync(stored => stored.Id == reward.Id, cancellationToken);
            await database.SaveAsync(reward, exists, cancellationToken);
        }
    }

    public async Task DeleteAsync(ITransactionContext transaction, string id, CancellationToken cancellationToken)
    {
        var database = await transaction.WritableAsync(cancellationToken);
        await database.Set<Reward>().Where(reward => reward.Id == id).ExecuteDeleteAsync(cancellationToken);
        EfTransactionContext.From(transaction).Maps.Get<RewardIdentityMap>().Locked.Remove(id);
    }

    public async Task<int> CountClaimsAsync(
        ITransactionContext transaction, string id, IReadOnlyList<Guid> accountIds, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.From(transaction);
        var counts = context.Maps.Get<RewardIdentityMap>().Counts;
        if (accountIds.Any(account => !counts.ContainsKey((account, id))))
        {
            // The others in a group are likely to want it too.
            var accounts = context.Maps.Get<AccountIdentityMap>().ById.Values.SelectMany(account => account.Lineage)
                .Union(accountIds).Where(account => !counts.ContainsKey((account, id))).ToArray();
            var batch = new SqlBatch().Query(
                Count, row => counts[(row.GetGuid(0), id)] = row.GetInt32(1), Sql.Value(accounts), Sql.Value(id));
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

    public Task<Page<Reward>> ListAsync(
        ITransactionContext? transaction, PageRequest page, CancellationToken cancellationToken) =>
        transactions.QueryAsync(
            transaction, database => database.Set<Reward>().ToPageAsync(page, cancellationToken), cancellationToken);
}
