using LoyaltyPoints.Application.Requests;
using LoyaltyPoints.Domain.Rewards;
using LoyaltyPoints.Infrastructure.Databases;
using Microsoft.EntityFrameworkCore;

namespace LoyaltyPoints.Infrastructure.Storage.Rewards;

internal sealed class RewardRepository(EfTransactionManager transactions) : IRewardRepository, IListQueries<Reward>
{
    public Task<Reward?> FindAsync(ITransactionContext? transaction, string id, CancellationToken cancellation) =>
        transactions.QueryAsync(
            transaction,
            database => database.Set<Reward>().SingleOrDefaultAsync(reward => reward.Id == id, cancellation),
            cancellation);

    public async Task<Reward?> LockAsync(ITransactionContext transaction, string id, CancellationToken cancellation)
    {
        var database = await transaction.WritableAsync(cancellation);
        return await database.Set<Reward>()
            .FromSql($"select * from rewards where id = {id} for update")
            .SingleOrDefaultAsync(cancellation);
    }

    public async Task SaveAsync(ITransactionContext transaction, Reward reward, CancellationToken cancellation)
    {
        var database = await transaction.WritableAsync(cancellation);
        var exists = await database.Set<Reward>().AnyAsync(stored => stored.Id == reward.Id, cancellation);
        await database.SaveAsync(reward, exists, cancellation);
    }

    public async Task DeleteAsync(ITransactionContext transaction, string id, CancellationToken cancellation)
    {
        var database = await transaction.WritableAsync(cancellation);
        await database.Set<Reward>().Where(reward => reward.Id == id).ExecuteDeleteAsync(cancellation);
    }

    public Task<int> CountClaimsAsync(
        ITransactionContext transaction, string id, IReadOnlyList<Guid> accountIds, CancellationToken cancellation) =>
        transactions.QueryAsync(
            transaction,
            database => database.Set<RewardClaim>()
                .CountAsync(claim => accountIds.Contains(claim.AccountId) && claim.RewardId == id, cancellation),
            cancellation);

    public async Task AddClaimAsync(
        ITransactionContext transaction, RewardClaim claim, CancellationToken cancellation) =>
        await (await transaction.WritableAsync(cancellation)).InsertAsync(claim, cancellation);

    public async Task RemoveClaimAsync(ITransactionContext transaction, Guid entryId, CancellationToken cancellation)
    {
        var database = await transaction.WritableAsync(cancellation);
        await database.Set<RewardClaim>().Where(claim => claim.EntryId == entryId).ExecuteDeleteAsync(cancellation);
    }

    public Task<Page<Reward>> ListAsync(
        ITransactionContext? transaction, PageRequest page, CancellationToken cancellation) =>
        transactions.QueryAsync(
            transaction, database => database.Set<Reward>().ToPageAsync(page, cancellation), cancellation);
}
