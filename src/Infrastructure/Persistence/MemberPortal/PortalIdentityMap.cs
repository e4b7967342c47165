using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Domain.Rewards;
using LoyaltyPoints.Infrastructure.Persistence.Accounts;
using LoyaltyPoints.Infrastructure.Persistence.Rewards;

namespace LoyaltyPoints.Infrastructure.Persistence.MemberPortal;

/// <summary>The catalog, and members' vouchers and claims, as one transaction first read them.</summary>
internal sealed class PortalIdentityMap
{
    private const string Shop = $"""
        select {PageSettingsRepository.Columns}, array(select id from connectors where has_credentials)
        from member_page where id = 1
        """;

    private const string Claims = """
        select wanted.id, claim.reward_id, claim.quantity from unnest($1) as wanted (id), rewards,
        lateral (select reward_id, quantity from reward_claims where account_id = wanted.id and reward_id = rewards.id
                 limit per_member_limit) as claim
        where per_member_limit is not null
        """;

    private static readonly string Rewards =
        $"select {RewardRows.Table} from rewards order by points, position limit {PageRequest.MaxLimit}";

    private static readonly string Vouchers =
        $"select {VoucherRows.Table} from vouchers where account_id = any($1) and ended_at is null";

    private readonly Dictionary<Guid, (List<Voucher> Vouchers, List<(string, int)> Claims)> byAccount = [];

    public Catalog? Catalog { get; private set; }

    /// <summary>All that members' own accounts show, in one round trip.</summary>
    public static Task ReadAheadAsync(EfTransactionContext snapshot, Guid[] accounts)
    {
        var known = snapshot.Maps.Get<PortalIdentityMap>();
        var batch = known.LookUpRewards(known.LookUpCatalog(MemberIdentityMap.ReadAhead(snapshot, accounts)), accounts);
        return snapshot.RunAsync(batch, CancellationToken.None);
    }

    public SqlBatch LookUpCatalog(SqlBatch batch)
    {
        List<Reward> rewards = [];
        return batch
            .Query(Rewards, row => rewards.Add(RewardRows.Read(row)))
            .Query(Shop, row =>
                Catalog = new(PageSettingsRepository.Read(row), rewards, row.GetFieldValue<string[]>(2)));
    }

    public bool Lacks(Guid account) => !byAccount.ContainsKey(account);

    public SqlBatch LookUpRewards(SqlBatch batch, Guid[] accounts)
    {
        foreach (var account in accounts)
        {
            byAccount[account] = ([], []);
        }

        return batch
            .Query(Claims, AddClaim, Sql.Value(accounts))
            .Query(Vouchers, row => Add(VoucherRows.Read(row)), Sql.Value(accounts));

        void AddClaim(NpgsqlDataReader row) =>
            byAccount[row.GetGuid(0)].Claims.Add((row.GetString(1), row.GetInt32(2)));

        void Add(Voucher voucher) => byAccount[voucher.AccountId].Vouchers.Add(voucher);
    }

    public RewardsHad RewardsOf(IReadOnlyList<Guid> accounts) => new(
        [.. accounts.SelectMany(account => byAccount[account].Vouchers)],
        [.. accounts.SelectMany(account => byAccount[account].Claims)]);
}
