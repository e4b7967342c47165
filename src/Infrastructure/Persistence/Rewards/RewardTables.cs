using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Infrastructure.Persistence.Rewards;

internal sealed class RewardTables : IEntityTypeConfiguration<Reward>, IEntityTypeConfiguration<RewardClaim>
{
    public void Configure(EntityTypeBuilder<Reward> rewards)
    {
        rewards.ToTable(
            "rewards",
            table => table.HasCheckConstraint("rewards_limits", "points > 0 and stock >= 0 and per_member_limit > 0"));
        rewards.HasPosition();
        rewards.Property(reward => reward.Names).AsJson();
        rewards.Property(reward => reward.Voucher).AsJson();
        rewards.Property(reward => reward.Tiers).AsJson();
        rewards.Property(reward => reward.From).HasColumnName("starts_at");
        rewards.Property(reward => reward.Until).HasColumnName("ends_at");
    }

    public void Configure(EntityTypeBuilder<RewardClaim> claims)
    {
        claims.ToTable("reward_claims").HasKey(claim => claim.EntryId);
        claims.HasIndex(claim => new { claim.AccountId, claim.RewardId });
    }
}
