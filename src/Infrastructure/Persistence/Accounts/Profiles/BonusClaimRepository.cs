using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts.Profiles;

internal sealed class BonusClaimRepository : IBonusClaimRepository
{
    // The digest's input is a stored format. Rows are sorted, so that two claims lock them in the same order.
    private const string Claim = """
        insert into bonus_claims (digest)
        select sha256(key || convert_to(claim, 'UTF8')) from claim_key, unnest($1) as claim order by 1
        on conflict do nothing returning true
        """;

    public async Task<bool> ClaimAsync(
        ITransactionContext transaction, BonusKind bonus, IReadOnlyCollection<string> addresses,
        CancellationToken cancellationToken)
    {
        if (addresses.Count == 0)
        {
            return true;
        }

        var claims = addresses.Column(address => $"{EnumNames.Of(bonus)} {address}");
        var added = await EfTransactionContext.ForWriting(transaction)
            .ListAsync(Claim, _ => true, [claims], cancellationToken);
        return added.Count == addresses.Count;
    }
}

internal sealed record BonusClaim(byte[] Digest);

/// <summary>The tenant's one random key. It is in the schema, so that claims still count after a restore.</summary>
internal sealed record ClaimKey(byte[] Key);

internal sealed class BonusClaimTables : IEntityTypeConfiguration<BonusClaim>, IEntityTypeConfiguration<ClaimKey>
{
    public void Configure(EntityTypeBuilder<BonusClaim> claims) =>
        claims.ToTable("bonus_claims").HasKey(claim => claim.Digest);

    public void Configure(EntityTypeBuilder<ClaimKey> keys) => keys.ToTable("claim_key").HasKey(row => row.Key);
}
