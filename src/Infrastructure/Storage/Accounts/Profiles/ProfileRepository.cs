using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Domain.Accounts;
using LoyaltyPoints.Domain.Members;
using LoyaltyPoints.Infrastructure.Databases;
using Microsoft.EntityFrameworkCore;

namespace LoyaltyPoints.Infrastructure.Storage.Accounts;

internal sealed class ProfileRepository(EfTransactionManager transactions, IAccountRepository locks)
    : IProfileRepository
{
    private static readonly string Owners = $"""
        select key, case
            when starts_with(key, '{Aliases.IdPrefix}')
            then (select id from accounts where member = substr(key, {Aliases.IdPrefix.Length + 1}))
            when starts_with(key, '{Aliases.CodePrefix}')
            then (select account_id from profiles where referral_code = substr(key, {Aliases.CodePrefix.Length + 1}))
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
        ITransactionContext transaction,
        IEnumerable<Account> accounts,
        IEnumerable<string> aliases,
        CancellationToken cancellation)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        var (known, batch) = (context.State<KnownProfiles>(), new SqlBatch());
        var enrolled = accounts.Where(account => account.Membership is not null).Select(account => account.Id);
        if (enrolled.Where(id => known.Profiles.TryAdd(id, null)).ToArray() is [_, ..] ids)
        {
            batch.Query(ByAccounts, row => known.Profiles[row.GetGuid(0)] = ProfileRows.Read(row), Sql.Value(ids));
        }

        if (aliases.Where(alias => known.Owners.TryAdd(alias, null)).ToArray() is [_, ..] keys)
        {
            batch.Query(Owners, row => known.Owners[row.GetString(0)] = row.GetGuidOrNull(1), Sql.Value(keys));
        }

        return context.SendAsync(batch, cancellation);
    }

    public async Task<Profile?> FindAsync(
        ITransactionContext transaction, Account account, CancellationToken cancellation)
    {
        await ReadAheadAsync(transaction, [account], [], cancellation);
        return Known(transaction).Profiles.GetValueOrDefault(account.Id);
    }

    public async Task<Guid?> OwnerOfAsync(ITransactionContext transaction, string key, CancellationToken cancellation)
    {
        await ReadAheadAsync(transaction, [], [key], cancellation);
        return Known(transaction).Owners[key];
    }

    public Task<bool> HasAliasesAsync(ITransactionContext? transaction, CancellationToken cancellation) =>
        transactions.QueryAsync(transaction, database => database.Set<AliasRow>().AnyAsync(cancellation), cancellation);

    public async Task<List<(Guid Account, Identifier Identifier)>> MergedIntoAsync(
        ITransactionContext? transaction, Account account, int limit, CancellationToken cancellation) =>
        account.Lineage is [_] ? [] : await transactions.ReadAsync(transaction, context => context.ListAsync(
            Merged,
            row => (
                row.GetGuid(0),
                new Identifier(row.GetBoolean(1) ? IdentifierKind.Id : IdentifierKind.ReferralCode, row.GetString(2))),
            [Sql.Value(account.Lineage.Skip(1).ToArray()), Sql.Value((long)limit)],
            cancellation), cancellation);

    public Task RemoveMergedAsync(
        ITransactionContext transaction, Guid account, IdentifierKind kind, CancellationToken cancellation)
    {
        // All that is left of a merged account's profile is its referral code.
        var sql = kind == IdentifierKind.Id
            ? "update accounts set member = null where id = $1"
            : "delete from profiles where account_id = $1";
        return EfTransactionContext.ForWriting(transaction)
            .RunAsync(new SqlBatch().Write(sql, Sql.Value(account)), cancellation);
    }

    public async Task<MemberId> LockIdAsync(
        ITransactionContext transaction, MemberId member, CancellationToken cancellation) =>
        await locks.LockAsync(transaction, member, cancellation) is null
            ? member
            : EfTransactionContext.From(transaction).State<LockedAccounts>().ByMember[member]!.Member ?? member;

    public async Task<MemberId?> MemberOfAsync(
        ITransactionContext transaction, Guid account, CancellationToken cancellation) =>
        (await KnownMembers.FindSurvivorAsync(
            EfTransactionContext.From(transaction), account, DateTimeOffset.MaxValue, cancellation))?.Account.Member;

    public Task<List<MemberId>> FindDueAsync(
        ITransactionContext transaction, DateTimeOffset now, int limit, CancellationToken cancellation) =>
        EfTransactionContext.From(transaction).ListAsync(
            Due, row => MemberId.Restore(row.GetString(0)), [Sql.Value(now), Sql.Value((long)limit)], cancellation);

    public Task SaveAsync(
        ITransactionContext transaction,
        Profile profile,
        IEnumerable<string> newAliases,
        IEnumerable<string> droppedAliases,
        CancellationToken cancellation)
    {
        Known(transaction).Save(profile, newAliases, droppedAliases);
        return Task.CompletedTask;
    }

    public async Task EraseAsync(
        ITransactionContext transaction, IReadOnlyList<Guid> accounts, CancellationToken cancellation)
    {
        var context = EfTransactionContext.ForWriting(transaction);
        await context.RunAsync(new SqlBatch().Write(Erase, Sql.Value(accounts.ToArray())), cancellation);
        context.Forget<KnownProfiles>();
    }

    private static KnownProfiles Known(ITransactionContext transaction) =>
        EfTransactionContext.ForWriting(transaction).State<KnownProfiles>();
}
