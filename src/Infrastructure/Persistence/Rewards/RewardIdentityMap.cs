using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Infrastructure.Persistence.Rewards;

/// <summary>The rewards that one transaction has locked, and the changes and claims that wait to be written.</summary>
internal sealed class RewardIdentityMap : IStagedWrites
{
    private static readonly string Upsert = RewardRows.Table.Upsert();

    private static readonly SqlTable<RewardClaim> Claims = new SqlTable<RewardClaim>("reward_claims")
        .With("entry_id", claim => claim.EntryId)
        .With("account_id", claim => claim.AccountId)
        .With("reward_id", claim => claim.RewardId)
        .With("quantity", claim => claim.Quantity);

    private readonly Dictionary<string, Reward> changed = [];
    private readonly List<RewardClaim> claims = [];

    public Dictionary<string, Reward> Locked { get; } = [];

    /// <summary>Those that were read without a lock, or found missing.</summary>
    public Dictionary<string, Reward?> Read { get; } = [];

    /// <summary>How many times an account has claimed a reward, for the pairs that were looked up.</summary>
    public Dictionary<(Guid Account, string Reward), long> Counts { get; } = [];

    public WriteOrder Order => WriteOrder.Rewards;

    /// <returns>False if the reward is not locked, and so may be new.</returns>
    public bool TryChange(Reward reward)
    {
        if (Locked.TryGetValue(reward.Id, out var before) && before != reward)
        {
            Locked[reward.Id] = changed[reward.Id] = reward;
        }

        return before is not null;
    }

    public void Add(RewardClaim claim)
    {
        claims.Add(claim);
        if (Counts.TryGetValue((claim.AccountId, claim.RewardId), out var count))
        {
            Counts[(claim.AccountId, claim.RewardId)] = count + claim.Quantity;
        }
    }

    public void WriteTo(SqlBatch batch)
    {
        RewardRows.Table.Write(batch, changed.Values, Upsert);
        Claims.Write(batch, claims);
        changed.Clear();
        claims.Clear();
    }
}
