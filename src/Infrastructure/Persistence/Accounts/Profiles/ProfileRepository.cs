using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts.Profiles;

internal sealed class ProfileRepository(EfTransactionManager transactions, IAccountRepository locks)
    : IProfileRepository
{
    private static readonly string Owners = $"""
        select key, case
            when starts_with(key, '{AliasKeys.IdPrefix}')
            then (select id from accounts where member = substr(key, {AliasKeys.IdPrefix.Length + 1}))
            when starts_with(key, '{AliasKeys.CodePrefix}')
            then (select account_id from profiles where referral_code = substr(key, {AliasKeys.CodePrefix.Length + 1}))
            else (select account_id from aliases where alias = key) end
        from unnest($1) as wanted (key)
        """;

    private const string Due = """
        select (select member from accounts where id = account_id) from (
            (select account_id from profiles where birthday_due_at <= $1 order by birthday_due_at limit $2)
            union
            (select account_id from profiles where tier_due_at <= $1 order by tier_due_at limit $2)
        ) as due
        """;

    private const string ErasureDue = """
        select (select member from accounts where id = account_id) from profiles
        where erasure_due_at <= $1 order by erasure_due_at limit 1
        """;

    private const string Merged = """
        select merged.id, held.is_id, held.value from unnest($1) as merged (id)
        cross join lateral (
            select true, member from accounts where id = merged.id and member is not null
            union all
            select false, referral_code from profiles where account_id = merged.id
        ) as held (is_id, value)
        limit $2
        """;

    private const string Erase = """
        with gone as (delete from profiles where account_id = any($1)),
             unlisted as (delete from search_terms where account_id = any($1))
        delete from aliases where account_id = any($1)
        """;

    private static readonly string ByAccounts = $"""
        select profile.* from unnest($1) as wanted (id)
        cross join lateral (select {ProfileRows.Table} from profiles where account_id = wanted.id limit 1) as profile
        """;

    public Task ReadAheadAsync(
        ITransactionContext transaction, IEnumerable<Account> accounts, IEnumerable<string> aliases,
        CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        var known = context.Maps.Get<ProfileIdentityMap>();
        var batch = new SqlBatch();
        var enrolled = accounts.Where(account => account.Membership is not null).Select(account => account.Id);
        if (enrolled.Where(id => known.Profiles.TryAdd(id, null)).ToArray() is [_, ..] ids)
        {
            batch.Query(ByAccounts, row => known.Profiles[row.GetGuid(0)] = ProfileRows.Read(row), Sql.Value(ids));
        }

        if (aliases.Where(alias => known.Owners.TryAdd(alias, null)).ToArray() is [_, ..] keys)
        {
            batch.Query(Owners, row => known.Owners[row.GetString(0)] = row.GetGuidOrNull(1), Sql.Value(keys));
        }

        return context.RunUnflushedAsync(batch, cancellationToken);
    }

    public async Task<Profile?> FindAsync(
        ITransactionContext transaction, Account account, CancellationToken cancellationToken)
    {
        await ReadAheadAsync(transaction, [account], [], cancellationToken);
        return Known(transaction).Profiles.GetValueOrDefault(account.Id);
    }

    public async Task<Guid?> OwnerOfAsync(
        ITransactionContext transaction, string key, CancellationToken cancellationToken)
    {
        await ReadAheadAsync(transaction, [], [key], cancellationToken);
        return Known(transaction).Owners[key];
    }

    public Task<bool> HasAliasesAsync(ITransactionContext? transaction, CancellationToken cancellationToken) =>
        transactions.QueryAsync(
            transaction, database => database.Set<AliasRow>().AnyAsync(cancellationToken), cancellationToken);

    public async Task<List<(Guid Account, Identifier Identifier)>> MergedIntoAsync(
        ITransactionContext? transaction, Account account, int limit, CancellationToken cancellationToken) =>
        account.Lineage is [_] ? [] : await transactions.ListAsync(
            transaction,
            Merged,
            row => (
                row.GetGuid(0),
                new Identifier(row.GetBoolean(1) ? IdentifierKind.Id : IdentifierKind.ReferralCode, row.GetString(2))),
            [Sql.Value(account.Lineage.Skip(1).ToArray()), Sql.Value((long)limit)],
            cancellationToken);

    public Task RemoveMergedAsync(
        ITransactionContext transaction, Guid account, IdentifierKind kind, CancellationToken cancellationToken)
    {
        // All that is left of a merged account's profile is its referral code.
        var sql = kind == IdentifierKind.Id
            ? "update accounts set member = null where id = $1"
            : "delete from profiles where account_id = $1";
        return transaction.ExecuteAsync(sql, [Sql.Value(account)], cancellationToken);
    }

    public async Task<MemberId> LockIdAsync(
        ITransactionContext transaction, MemberId member, CancellationToken cancellationToken) =>
        await locks.LockAsync(transaction, member, cancellationToken) is null
            ? member
            : EfTransactionContext.From(transaction).Maps.Get<AccountIdentityMap>().ByMember[member]!.Member ?? member;

    public async Task<MemberId?> MemberOfAsync(
        ITransactionContext transaction, Guid account, CancellationToken cancellationToken) =>
        (await MemberIdentityMap.FindSurvivorAsync(
            EfTransactionContext.From(transaction), account, DateTimeOffset.MaxValue,
            cancellationToken))?.Account.Member;

    public Task<List<MemberId>> FindDueAsync(
        ITransactionContext transaction, DateTimeOffset now, int limit, CancellationToken cancellationToken) =>
        EfTransactionContext.From(transaction).ListAsync(
            Due, row => MemberId.Restore(row.GetString(0)), [Sql.Value(now), Sql.Value((long)limit)],
            cancellationToken);

    public async Task<MemberId?> FindErasureDueAsync(
        ITransactionContext? transaction, DateTimeOffset now, CancellationToken cancellationToken) =>
        await transactions.ListAsync(
            transaction, ErasureDue, row => row.GetString(0), [Sql.Value(now)], cancellationToken) is [var member]
            ? MemberId.Restore(member)
            : null;

    public Task SaveAsync(
        ITransactionContext transaction,
        Profile profile,
        IEnumerable<string> newAliases,
        IEnumerable<string> droppedAliases,
        CancellationToken cancellationToken)
    {
        transaction.StageMap<ProfileIdentityMap>().Save(profile, newAliases, droppedAliases);
        return Task.CompletedTask;
    }

    public async Task EraseAsync(
        ITransactionContext transaction, IReadOnlyList<Guid> accounts, CancellationToken cancellationToken)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        await context.RunAsync(new SqlBatch().Write(Erase, Sql.Value(accounts.ToArray())), cancellationToken);
        context.Maps.Forget<ProfileIdentityMap>();
    }

    private static ProfileIdentityMap Known(ITransactionContext transaction) =>
        EfTransactionContext.ForWriting(transaction).Maps.Get<ProfileIdentityMap>();
}
