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

    private const string Digests =
        "select sha256(key || convert_to(claim, 'UTF8')) as digest from claim_key, unnest($1) as claim order by 1";

    // A row may not exist yet, and making one would be a write before a possible refusal.
    private const string Lock =
        $"select pg_advisory_xact_lock(hashtextextended(encode(digest, 'hex'), 0)) from ({Digests}) as claims";

    private const string Times = $"select coalesce(max(times), 0) from bonus_claims where digest in ({Digests})";

    private const string Raise = $"""
        insert into bonus_claims (digest, times) select digest, $2 from ({Digests}) as claims
        on conflict (digest) do update set times = greatest(bonus_claims.times, excluded.times)
        """;

    private const string Lower = $"update bonus_claims set times = times - 1 where times > 0 and digest in ({Digests})";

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

    public async Task<int> LockTimesAsync(
        ITransactionContext transaction, string action, IReadOnlyCollection<string> addresses,
        CancellationToken cancellationToken)
    {
        var times = 0;
        var batch = new SqlBatch().Query(Lock, _ => { }, ClaimsOf(action, addresses))
            .Query(Times, row => times = row.GetInt32(0), ClaimsOf(action, addresses));
        await EfTransactionContext.From(transaction).RunAsync(batch, cancellationToken);
        return times;
    }

    public Task RaiseTimesAsync(
        ITransactionContext transaction, string action, IReadOnlyCollection<string> addresses, int times,
        CancellationToken cancellationToken) =>
        transaction.ExecuteAsync(Raise, [ClaimsOf(action, addresses), Sql.Value(times)], cancellationToken);

    public Task LowerTimesAsync(
        ITransactionContext transaction, string action, IReadOnlyCollection<string> addresses,
        CancellationToken cancellationToken) =>
        transaction.ExecuteAsync(Lower, [ClaimsOf(action, addresses)], cancellationToken);

    // An action's id has no slash.
    private static NpgsqlParameter ClaimsOf(string action, IReadOnlyCollection<string> addresses) =>
        addresses.Column(address => $"times {action}/{address}");
}

/// <param name="Times">Set only for an action that is limited for ever.</param>
internal sealed record BonusClaim(byte[] Digest, int? Times);

/// <summary>The tenant's one random key. It is in the schema, so that claims still count after a restore.</summary>
internal sealed record ClaimKey(byte[] Key);

internal sealed class BonusClaimTables : IEntityTypeConfiguration<BonusClaim>, IEntityTypeConfiguration<ClaimKey>
{
    public void Configure(EntityTypeBuilder<BonusClaim> claims) =>
        claims.ToTable("bonus_claims").HasKey(claim => claim.Digest);

    public void Configure(EntityTypeBuilder<ClaimKey> keys) => keys.ToTable("claim_key").HasKey(row => row.Key);
}
